#pragma once

#include "ui/report/report_content.h"

namespace stochtrans::ui {

/// A page for a manager, a loading list for each supplier, and then the risk, what to change and the method.
/// The pictures must have been drawn. It may run on any thread, and throws Interrupted.
[[nodiscard]] QByteArray pdfReport(const ReportContent& content, const Interrupt& interrupt = {});

} // namespace stochtrans::ui
