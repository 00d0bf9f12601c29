#pragma once

#include <QIcon>

namespace midrib {

/// The icon resources/icons/NAME.svg in the colour of the theme's text, or a null icon if there is none.
QIcon themedIcon(const QString& name);

} // namespace midrib
