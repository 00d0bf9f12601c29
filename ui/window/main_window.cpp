#include "window/main_window.hpp"

#include "canvas/canvas.hpp"
#include "panels/advanced_panel.hpp"
#include "panels/comparing/compare_panel.hpp"
#include "panels/convergence_panel.hpp"
#include "panels/layers_panel.hpp"
#include "panels/legend_bar.hpp"
#include "panels/notice_bar.hpp"
#include "panels/parts/drawing_view.hpp"
#include "panels/parts/fields.hpp"
#include "panels/real_leaf/real_leaf_panel.hpp"
#include "panels/real_leaf/vein_drafts.hpp"
#include "panels/solve_panel.hpp"
#include "panels/study/study_panel.hpp"
#include "panels/traits_panel.hpp"
#include "window/actions.hpp"
#include "window/field_manners.hpp"
#include "window/files/samples.hpp"
#include "window/help.hpp"
#include "window/island_watch.hpp"
#include "window/solver_fold.hpp"
#include "window/status_line.hpp"

#include <QApplication>
#include <QDropEvent>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QScrollArea>
#include <QSettings>
#include <QSpinBox>
#include <QSplitter>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

// Resources in a static library are linked only when they are named, and that must be outside any namespace.
static void loadResources() {
    Q_INIT_RESOURCE(midrib);
}

namespace midrib {
namespace {

QToolBar* makeToolBar(const QString& name, const QString& title, int iconSize) {
    auto* bar = new QToolBar(title);
    bar->setObjectName(name);
    bar->setMovable(false);
    if (auto* overflow = bar->findChild<QToolButton*>())
        overflow->setAccessibleName(MainWindow::tr("More"));
    bar->setIconSize({iconSize, iconSize});
    return bar;
}

QSplitter* makeSplitter(const QString& name, Qt::Orientation orientation) {
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(1);
    return splitter;
}

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

QStringList localFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

} // namespace

MainWindow::MainWindow(SolveSession::Solver solver)
    : session_(document_, std::move(solver)), columns_(makeSplitter("columns", Qt::Horizontal)),
      rows_(makeSplitter("rows", Qt::Vertical)) {
    loadResources();
    QApplication::setWindowIcon(QIcon(":/icons/midrib.svg"));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    setCentralWidget(columns_);

    columns_->addWidget(buildCanvas());
    columns_->addWidget(buildSidePanel(buildMenus()));
    columns_->setStretchFactor(0, 1);
    buildMainBar();
    teachFieldManners(*this, bench_->canvas);
    setStatusBar(new StatusLine(bench_->canvas));
    restoreLayout();

    connect(&document_, &Document::titleChanged, this, &MainWindow::showTitle);
    connect(&document_, &Document::opened, this,
            [this] { bench_->canvas.setTool(toolKind(document_.leaf().size() > 0 ? "root" : "brush")); });
    files_->openSample(samples().front());
    bench_->canvas.setFocus();
}

MainWindow::~MainWindow() {
    // The widgets refer to the document, and as children they would outlive it.
    delete takeCentralWidget();
}

QWidget* MainWindow::buildCanvas() {
    auto* canvas = new Canvas(document_, session_);
    auto* convergence = new ConvergencePanel(session_);
    auto* warnings = new NoticeBar("warnings");
    auto* notes = new NoticeBar("notes");
    auto* remarks = new NoticeBar("remarks");
    auto* islands = new NoticeBar("islands", tr("Remove Islands"));
    canvas->addBanner(warnings, true);
    canvas->addBanner(notes, true);
    canvas->addBanner(remarks, false);
    canvas->addCorner(new LayersPanel(document_, canvas->picture()));
    connect(&session_, &SolveSession::finished, canvas, [this, canvas] {
        if (document_.answer().askedFor)
            canvas->picture().showLayer(Layer::Vein);
    });
    new IslandWatch(*canvas, *islands);
    connect(&document_, &Document::settled, remarks, &QWidget::hide);
    connect(canvas, &Canvas::remarked, remarks, &NoticeBar::mention);
    for (NoticeBar* lasting : {warnings, notes})
        connect(&document_, &Document::titleChanged, lasting, &NoticeBar::review);
    connect(&session_, &SolveSession::rootProposed, notes,
            [this, notes](const QString& sentence) { notes->add({aboutRoot(document_, sentence)}); });
    connect(&session_, &SolveSession::remarked, remarks, &NoticeBar::mention);

    bench_.emplace(Workbench{*this, document_, session_, *canvas, *new VeinDrafts(*canvas), *convergence, *warnings,
                             *notes, *remarks});
    files_.emplace(*bench_);
    auto* sheet = new QWidget;
    auto* column = new QVBoxLayout(sheet);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(canvas, 1);
    column->addWidget(new LegendBar(canvas->picture(), islands));
    rows_->addWidget(sheet);
    rows_->addWidget(convergence);
    rows_->setStretchFactor(0, 1);
    return rows_;
}

QWidget* MainWindow::buildSidePanel(QMenu& models) {
    tabs_ = new QTabWidget;
    tabs_->setAccessibleName(tr("Details"));
    tabs_->addTab(scrolling(buildTraits()), tr("Traits"));
    auto* compare = new ComparePanel(bench_->canvas);
    tabs_->addTab(scrolling(compare), tr("Compare"));
    solveMenu_->addSeparator();
    addCommand(*solveMenu_, {"compareGoals", tr("Compare &Goals")}, [compare] { compare->compareGoals(); });
    addCommand(*solveMenu_, {"tradeOff", tr("Trade-&off"), {}, tr("Plots vein cells against mean path.")},
               [compare] { compare->showTradeOff(); });
    addCommand(*solveMenu_, {"compareReaches", tr("&Compare Reaches"), "F8"}, [compare] { compare->compareReaches(); });
    addCommand(*solveMenu_, {"compareMethods", tr("Compare &Methods")}, [compare] { compare->compareMethods(); });
    const int realLeaf = tabs_->addTab(scrolling(new RealLeafPanel(document_, bench_->drafts, *this)), tr("Real Leaf"));
    connect(&document_, &Document::opened, this, [this, realLeaf] {
        if (const std::optional<Specimen>& specimen = document_.leaf().leaf().specimen;
            specimen && !specimen->blade.empty())
            tabs_->setCurrentIndex(realLeaf);
    });
    tabs_->addTab(scrolling(new AdvancedPanel(document_, session_, models)), tr("Advanced"));

    auto* side = new QWidget;
    tabs_->setMinimumHeight(fontMetrics().lineSpacing() * 12);
    tabs_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->setSpacing(0);
    auto* controls = new SolvePanel(document_, session_, action("solvesOnEdit"));
    column->addWidget(controls);
    foldSolver_ = foldSolverWhileMeasuring(*bench_, *tabs_, realLeaf, *controls, [this] { return showsPlot_; });
    column->addWidget(tabs_, 1);
    QWidget* area = scrolling(side);
    area->setMinimumWidth(fontMetrics().averageCharWidth() * 47);
    return area;
}

QWidget* MainWindow::buildTraits() {
    auto* traits = new TraitsPanel;
    auto* later = new QTimer(traits); // one measurement for all the changes of one event
    later->setSingleShot(true);
    connect(&session_, &SolveSession::veinChanged, later, [this, later] {
        if (!later->isActive())
            later->start(document_.inStroke() ? 100 + document_.leaf().size() / 100 : 0);
    });
    connect(later, &QTimer::timeout, traits,
            [this, traits] { traits->setVein(document_.problem(), session_.shownVein()); });
    connect(&bench_->canvas.picture(), &LivePicture::changed, traits,
            [this, traits] { traits->setPictureStyle(bench_->canvas.picture().style()); });
    connect(traits, &TraitsPanel::cellSizeChanged, &document_, [this](double scale, const QString& unit) {
        document_.edit(
            tr("Set Cell Size"), [&](EditableLeaf& leaf) { leaf.setScale(scale, unit.toStdString()); }, true);
    });
    return traits;
}

QMenu& MainWindow::buildMenus() {
    QMenu& file = *menuBar()->addMenu(tr("&File"));
    files_->addTo(file);
    file.addSeparator();
    QMenu& models = addExportCommands(file, *bench_);
    file.addSeparator();
    addCommand(file, {"quit", tr("&Quit"), "Ctrl+Q"}, [this] { close(); });

    for (QToolBar*& bar : toolBars_)
        addToolBar(Qt::LeftToolBarArea, bar = makeToolBar("toolBar", tr("Tools"), 24));
    addEditCommands(*menuBar()->addMenu(tr("&Edit")), *bench_);
    viewMenu_ = menuBar()->addMenu(tr("&View"));
    addViewCommands(*viewMenu_, *bench_);
    addLeafCommands(*menuBar()->addMenu(tr("&Leaf")), *bench_, toolBars_);
    addRealLeafCommands(*menuBar()->addMenu(tr("&Real Leaf")), *bench_, *files_);
    study_.emplace(*menuBar()->addMenu(tr("S&tudy")), *bench_, *files_);
    rows_->addWidget(&study_->panel());
    solveMenu_ = menuBar()->addMenu(tr("&Solve"));
    addSolveCommands(*solveMenu_, *bench_);
    addHelpCommands(*menuBar()->addMenu(tr("&Help")), *this);
    return models;
}

void MainWindow::buildMainBar() {
    QToolBar* bar = mainBar_ = makeToolBar("mainBar", tr("Commands"), 20);
    addToolBar(bar);
    const auto addGroup = [&](const QStringList& names, Qt::ToolButtonStyle style) {
        for (const QString& name : names) {
            action(name).setIconText(plainText(action(name)));
            bar->addAction(&action(name));
            if (style == Qt::ToolButtonTextBesideIcon)
                labelledButtons_.push_back(static_cast<QToolButton*>(bar->widgetForAction(&action(name))));
        }
    };
    addGroup({"new", "open", "save", "export"}, Qt::ToolButtonTextBesideIcon);
    bar->addSeparator();
    addGroup({"undo", "redo"}, Qt::ToolButtonIconOnly);
    bar->addSeparator();

    Canvas& canvas = bench_->canvas;
    auto* brush = new QSpinBox;
    brush->setObjectName("brushSize");
    brush->setAccessibleName(tr("Brush size"));
    brush->setToolTip(tr("The radius of the brush, in cells. The keys [ and ] change it."));
    brush->setRange(1, Canvas::largestBrush);
    connect(brush, qOverload<int>(&QSpinBox::valueChanged), &canvas, &Canvas::setBrushSize);
    connect(&canvas, &Canvas::brushSizeChanged, brush, &QSpinBox::setValue);
    auto* label = new QLabel(brush->accessibleName());
    label->setMargin(5);
    bar->addWidget(label);
    bar->addWidget(brush);
    addGroup({"mirror"}, Qt::ToolButtonTextBesideIcon);
    bar->addSeparator();
    addGroup({"veins", "graph", "fit"}, Qt::ToolButtonTextBesideIcon);
}

// In a small window the tools stand in two columns and the commands lose their words, so that none is hidden.
void MainWindow::resizeEvent(QResizeEvent* event) {
    const auto label = [this](Qt::ToolButtonStyle style) {
        for (QToolButton* button : labelledButtons_)
            button->setToolButtonStyle(style);
    };
    label(Qt::ToolButtonTextBesideIcon);
    if (mainBar_->sizeHint().width() > width())
        label(Qt::ToolButtonIconOnly);
    const int room =
        height() - menuBar()->sizeHint().height() - mainBar_->sizeHint().height() - statusBar()->sizeHint().height();
    const bool low = toolBars_[0]->sizeHint().height() + toolBars_[1]->sizeHint().height() > room;
    if (low != toolBarBreak(toolBars_[1]))
        low ? insertToolBarBreak(toolBars_[1]) : removeToolBarBreak(toolBars_[1]);
    QMainWindow::resizeEvent(event);
}

void MainWindow::restoreLayout() {
    addRememberedSwitch(*viewMenu_, {"showPlot", tr("Convergence Plo&t")}, true, [this](bool on) {
        showsPlot_ = on;
        foldSolver_();
    });
    addRememberedSwitch(*viewMenu_, {"showSidePanel", tr("&Side Panel"), "F9"}, true,
                        [this](bool on) { columns_->widget(1)->setVisible(on); });
    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(fittedToScreen(*this, {1280, 840}));
    for (QSplitter* splitter : {columns_, rows_})
        splitter->restoreState(settings.value("window/" + splitter->objectName()).toByteArray());
    tabs_->setCurrentIndex(settings.value("window/tab").toInt());
}

QAction& MainWindow::action(const QString& name) const {
    return actionNamed(*this, name);
}

void MainWindow::showTitle() {
    setWindowTitle(QString(document_.origin().name).replace("[*]", "[*][*]") + "[*]");
    setWindowModified(document_.modified());
}

void MainWindow::start(const QStringList& paths) {
    const bool recovered = files_->offerRecovery();
    if (paths.isEmpty())
        return study_->resume();
    if (recovered)
        bench_->notes.add({{tr("This is the recovered leaf, so %1 was not opened.").arg(paths.first())}});
    else
        files_->open(paths);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->close());
    if (!event->isAccepted())
        return;
    session_.abandon();
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    for (const QSplitter* splitter : {columns_, rows_})
        settings.setValue("window/" + splitter->objectName(), splitter->saveState());
    settings.setValue("window/tab", tabs_->currentIndex());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QStringList paths = localFiles(*event->mimeData());
    if (paths.isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Opening may ask questions, and the program that the files came from must not wait for the answers.
    QTimer::singleShot(0, this, [this, paths] { files_->open(paths); });
}

} // namespace midrib
