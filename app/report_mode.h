#pragma once

#include <QStringList>

namespace stochtrans {

/// What the window's program does for `stochtrans-cli export -o FILE.pdf`, which links no graphics itself: it
/// reads a scenario from standard input, solves it, and writes the report to standard output. Returns the
/// exit status. The flags are --own-plan, --backtest and --threads N.
int writeReport(const QStringList& flags);

} // namespace stochtrans
