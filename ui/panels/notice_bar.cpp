#include "panels/notice_bar.hpp"

#include "panels/icons.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace midrib {

NoticeBar::NoticeBar(const QString& name, const QString& offer) : label_(new QLabel), take_(new QPushButton) {
    setObjectName(name);
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 5, 5, 5);
    row->addWidget(label_, 1);
    if (!offer.isEmpty()) {
        auto* accept = new QPushButton(offer);
        connect(accept, &QPushButton::clicked, this, &NoticeBar::accepted);
        row->addWidget(accept);
    }
    take_->setObjectName(name + "Offer");
    row->addWidget(take_);
    connect(take_, &QPushButton::clicked, this, [this] {
        if (const std::function<void()> take = offered_) // a copy, as it changes the notices
            take();
    });
    auto* close = new QToolButton;
    close->setIcon(themedIcon("close"));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Dismiss"));
    connect(close, &QToolButton::clicked, this, [this] { tell({}); });
    row->addWidget(close);

    expiry_.setSingleShot(true);
    connect(&expiry_, &QTimer::timeout, this, [this] { tell({}); });
    hide();
}

void NoticeBar::tell(const QString& text) {
    expiry_.stop();
    notices_.clear();
    add({{text}});
}

void NoticeBar::add(const std::vector<Notice>& notices) {
    notices_.insert(notices_.end(), notices.begin(), notices.end());
    review();
}

void NoticeBar::review() {
    QStringList lines;
    offered_ = nullptr;
    for (const Notice& notice : notices_)
        if (!notice.text.isEmpty() && (!notice.holds || notice.holds())) {
            lines << notice.text;
            if (notice.take) {
                take_->setText(notice.offer);
                offered_ = notice.take;
            }
        }
    take_->setVisible(offered_ != nullptr);
    lines.removeDuplicates();
    const QString text = lines.join('\n');
    label_->setText(text);
    setAccessibleName(text);
    setVisible(!text.isEmpty());
}

void NoticeBar::mention(const QString& text) {
    tell(text);
    expiry_.start(3000 + 50 * text.size());
}

QString NoticeBar::text() const {
    return isHidden() ? QString() : label_->text();
}

} // namespace midrib
