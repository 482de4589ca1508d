#pragma once

#include "core/backtest/backtest.h"
#include "core/presentation/attention_report.h"
#include "core/study/study.h"

#include <QImage>

namespace stochtrans::ui {

/// All that a report shows. Only its pictures must be drawn on the window's thread.
struct ReportContent {
    /// Runs the analyses, for a study over all products. `replayed` may be null. Throws Interrupted.
    ReportContent(const StudyPointer& shown, std::shared_ptr<const Backtest> replayed,
                  const Progress& progress);

    void drawPictures();

    StudyPointer study; ///< The user's plan has been priced by now.
    std::shared_ptr<const Backtest> backtest;
    std::vector<Sentence> attention;
    ReportTable bestChanges;
    bool hasInsights = false; ///< Only the solver's plan has.

    QImage flows;
    QString flowsRemark;
    QImage costSplit;
    QImage histogram;
    QImage information;
    QImage convergence;
};

/// A page for a manager, a loading list for each supplier, and then the risk, what to change and the method.
/// The pictures must have been drawn. It may run on any thread, and throws Interrupted.
[[nodiscard]] QByteArray pdfReport(const ReportContent& content, const Interrupt& interrupt = {});

} // namespace stochtrans::ui
