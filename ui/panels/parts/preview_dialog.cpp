#include "panels/parts/preview_dialog.hpp"

#include "panels/parts/drawing_view.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QMetaProperty>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>

namespace midrib {

PreviewDialog::PreviewDialog(const QString& title, const QString& acceptText, QWidget* parent)
    : QDialog(parent), fields_(new QWidget), form_(new QGridLayout(fields_)), view_(new DrawingView(tr("Preview"))),
      status_(new QLabel) {
    setWindowTitle(title);
    form_->setContentsMargins({});
    form_->setColumnStretch(1, 1);
    form_->setColumnMinimumWidth(1, fontMetrics().averageCharWidth() * 30);
    status_->setTextFormat(Qt::PlainText);
    status_->setWordWrap(true);
    auto* progress = new QProgressBar;
    progress->setRange(0, 0);
    progress->setAccessibleName(tr("Working"));
    progress->hide();
    progress_ = progress;
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    acceptButton_ = buttons->button(QDialogButtonBox::Ok);
    acceptButton_->setText(acceptText);

    auto* side = new QVBoxLayout;
    auto* holder = new QWidget;
    auto* column = new QVBoxLayout(holder);
    column->setContentsMargins({});
    column->addWidget(fields_);
    column->addStretch();
    scroll_ = new QScrollArea;
    scroll_->setWidget(holder);
    scroll_->setFocusPolicy(Qt::NoFocus);
    scroll_->setWidgetResizable(true);
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    side->addWidget(scroll_, 1);
    side->addWidget(status_);
    side->addWidget(progress_);
    side->addWidget(buttons);
    auto* layout = new QHBoxLayout(this);
    layout->setSpacing(fontMetrics().height());
    layout->addWidget(view_, 1);
    layout->addLayout(side);
    resize(fittedToScreen(*this, {840, 540}));

    delay_.setSingleShot(true);
    delay_.setInterval(20);
    connect(&delay_, &QTimer::timeout, this, &PreviewDialog::startPreview);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&preview_, &BackgroundTask::failed, this, [this](const QString& message) {
        view_->setDrawing({});
        acceptButton_->setEnabled(false);
        setStatus(message);
    });
    connect(&final_, &BackgroundTask::failed, this, [this](const QString& message) {
        setWorking(false);
        setStatus(message);
    });
    refresh();
}

void PreviewDialog::showEvent(QShowEvent* event) {
    scroll_->setFixedWidth(fields_->sizeHint().width() + scroll_->verticalScrollBar()->sizeHint().width());
    status_->setFixedWidth(scroll_->width());
    QDialog::showEvent(event);
}

void PreviewDialog::rememberFields(const QString& group) {
    for (QWidget* field : watched_) {
        const QString key = group + '/' + field->objectName();
        const char* property =
            qobject_cast<QComboBox*>(field) ? "currentIndex" : field->metaObject()->userProperty().name();
        if (QSettings().contains(key))
            field->setProperty(property, QSettings().value(key));
        connect(this, &QDialog::accepted, field, [=] { QSettings().setValue(key, field->property(property)); });
    }
}

bool PreviewDialog::busy() const {
    return delay_.isActive() || preview_.running() || final_.running();
}

QString PreviewDialog::status() const {
    return status_->text();
}

void PreviewDialog::reject() {
    preview_.abandon();
    final_.abandon();
    setWorking(false);
    QDialog::reject();
}

void PreviewDialog::addRow(const char* name, const QString& label, QWidget* field) {
    field->setObjectName(name);
    // A grid, since a form layout keeps the gaps around hidden rows.
    const int row = form_->rowCount();
    form_->addWidget(field, row, 1);
    if (label.isEmpty())
        return;
    field->setAccessibleName(QString(label).remove('&').remove(':'));
    auto* caption = new QLabel(label);
    caption->setBuddy(field);
    form_->addWidget(caption, row, 0);
}

void PreviewDialog::showField(QWidget* field, bool shown) {
    field->setVisible(shown);
    for (QLabel* label : fields_->findChildren<QLabel*>())
        if (label->buddy() == field)
            label->setVisible(shown);
}

void PreviewDialog::watch(QWidget* field) {
    watched_.push_back(field);
    const QMetaObject& timer = QTimer::staticMetaObject;
    connect(field, field->metaObject()->userProperty().notifySignal(), &delay_,
            timer.method(timer.indexOfSlot("start()")));
}

void PreviewDialog::refresh() {
    delay_.start();
}

void PreviewDialog::setStatus(const QString& text) {
    status_->setText(text);
}

// One preview at a time: a slider that is dragged then shows steps on the way, and threads don't pile up.
void PreviewDialog::startPreview() {
    if (preview_.running() || final_.running()) {
        refresh();
        return;
    }
    preview_.run(previewJob(), [this](Preview preview) {
        view_->setDrawing(std::move(preview.drawing));
        setStatus(preview.status);
        acceptButton_->setEnabled(preview.acceptable);
        previewShown(view_->drawing());
    });
}

void PreviewDialog::setWorking(bool working) {
    if (working) {
        delay_.stop();
        preview_.abandon();
    }
    fields_->setEnabled(!working);
    acceptButton_->setEnabled(!working);
    progress_->setVisible(working);
}

} // namespace midrib
