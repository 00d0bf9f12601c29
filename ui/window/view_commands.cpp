#include "canvas/canvas.hpp"
#include "window/actions.hpp"
#include "window/theme.hpp"
#include "window/workbench.hpp"

#include <QActionGroup>
#include <QGuiApplication>
#include <QMenu>
#include <QSettings>

namespace midrib {
namespace {

struct ViewMenu {
    Q_DECLARE_TR_FUNCTIONS(midrib::ViewMenu)
};

template <typename Value>
void setInStyle(Canvas& canvas, Value PictureStyle::*field, Value value) {
    PictureStyle style = canvas.picture().style();
    style.*field = value;
    canvas.picture().setStyle(style);
}

void addZoom(QMenu& menu, Canvas& canvas) {
    addCommand(menu, {"zoomIn", ViewMenu::tr("Zoom &In"), "+; =; Ctrl++"}, [&] { canvas.zoomBy(1.4); });
    addCommand(menu, {"zoomOut", ViewMenu::tr("Zoom &Out"), "-; Ctrl+-"}, [&] { canvas.zoomBy(1 / 1.4); });
    addCommand(menu, {"fit", ViewMenu::tr("&Fit"), "0; Ctrl+0"}, [&] { canvas.fit(); });
}

void addLayers(QMenu& menu, Canvas& canvas) {
    LivePicture& picture = canvas.picture();
    for (const std::string_view name : names<Layer>) {
        const Layer layer = *fromName<Layer>(name);
        QAction* action =
            addCommand(menu,
                       {QString::fromStdString(nameOf(layer)) + "Layer", labelOf(layer),
                        QString::number(static_cast<int>(layer) + 1), ViewMenu::tr("Shows or hides this layer.")},
                       [&picture, layer] { picture.showLayer(layer, picture.style().hidden.contains(layer)); });
        action->setCheckable(true);
        QObject::connect(&picture, &LivePicture::changed, action, [&canvas, action, layer] {
            action->setEnabled(layersOf(canvas.document().leaf().leaf()).contains(layer));
            action->setChecked(action->isEnabled() && !canvas.picture().style().hidden.contains(layer));
        });
    }
}

void addPalettes(QMenu& menu, Canvas& canvas) {
    auto* group = new QActionGroup(&menu);
    const Palette saved =
        fromName<Palette>(QSettings().value("view/palette").toString().toStdString()).value_or(Palette::Natural);
    for (const std::string_view name : names<Palette>) {
        const Palette palette = *fromName<Palette>(name);
        const QString key = QString::fromStdString(nameOf(palette));
        QAction* action = addSwitch(menu, {key + "Palette", labelOf(palette)}, [&canvas, palette, key](bool on) {
            if (!on)
                return;
            setInStyle(canvas, &PictureStyle::palette, palette);
            QSettings().setValue("view/palette", key);
        });
        group->addAction(action)->setChecked(palette == saved);
    }
}

/// A choice for each value of the field, after one for none.
template <typename Value>
void addColourings(QMenu& menu, Canvas& canvas, std::optional<Value> PictureStyle::*field, const ActionText& plain) {
    auto* group = new QActionGroup(&menu);
    const auto add = [&](const ActionText& text, std::optional<Value> value) {
        QAction* action = addCommand(menu, text, [&canvas, field, value] { setInStyle(canvas, field, value); });
        group->addAction(action)->setCheckable(true);
        QObject::connect(&canvas.picture(), &LivePicture::changed, action, [&canvas, field, action, value] {
            action->setChecked(canvas.picture().style().*field == value);
        });
    };
    add(plain, std::nullopt);
    for (const std::string_view name : names<Value>) {
        const Value value = *fromName<Value>(name);
        add({QString::fromStdString(nameOf(value)) + "Colours", labelOf(value)}, value);
    }
}

} // namespace

void addViewCommands(QMenu& menu, const Workbench& bench) {
    Canvas& canvas = bench.canvas;
    addZoom(menu, canvas);
    menu.addSeparator();
    addRememberedSwitch(menu,
                        {"veins", ViewMenu::tr("&Veins"), "T",
                         ViewMenu::tr("Draws the vein as a tree of lines, whose width follows their load.")},
                        true, [&](bool on) { setInStyle(canvas, &PictureStyle::veins, on); });
    addSwitch(menu, {"graph", ViewMenu::tr("&Graph"), "G", ViewMenu::tr("Shows the leaf as nodes and links.")},
              [&](bool on) { setInStyle(canvas, &PictureStyle::asGraph, on); });
    addRememberedSwitch(menu, {"legend", ViewMenu::tr("&Legend")}, true,
                        [&](bool on) { setInStyle(canvas, &PictureStyle::legend, on); });
    addLayers(*menu.addMenu(ViewMenu::tr("La&yers")), canvas);
    addColourings(*menu.addMenu(ViewMenu::tr("&Colour Cells By")), canvas, &PictureStyle::colourBy,
                  {"tissueColours", ViewMenu::tr("Vein and mesophyll")});
    QObject::connect(&canvas.picture(), &LivePicture::changed, &menu, [&canvas, sampling = false]() mutable {
        if (const bool wanted = canvas.picture().style().colourBy == CellValue::Frequency;
            std::exchange(sampling, wanted) != wanted)
            canvas.session().setSamples(wanted);
    });
    addColourings(*menu.addMenu(ViewMenu::tr("Colour &Real Veins By")), canvas, &PictureStyle::veinsBy,
                  {"plainColours", ViewMenu::tr("Nothing")});
    addPalettes(*menu.addMenu(ViewMenu::tr("&Palette")), canvas);
    menu.addSeparator();
    static const bool desktopIsDark = QGuiApplication::palette().window().color().lightness() < 128;
    addRememberedSwitch(menu, {"darkTheme", ViewMenu::tr("&Dark Theme")}, desktopIsDark, [&](bool dark) {
        applyTheme(dark);
        setInStyle(canvas, &PictureStyle::background, dark ? Background::Dark : Background::Light);
    });
}

} // namespace midrib
