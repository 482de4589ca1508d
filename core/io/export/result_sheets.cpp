#include "core/io/export/result_sheets.h"

#include "core/io/export/sheet_cell.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/loading_lists.h"
#include "core/presentation/product_report.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/project/settings.h"

namespace stochtrans {
namespace {

ReportTable summaryTable(const Study& study)
{
    const Project& whole = *study.snapshot();

    const Result& solved = study.solvers()->total();
    const Estimate& cost = study.total().expectedCost;
    return tableOfRows(
        {{"Figure", textStyle}, {"Value", textStyle}},
        {{QString("Expected cost"), cellOf(whole, cost.value)},
         {QString("Interval, lower limit"), cellOf(whole, cost.lower)},
         {QString("Interval, upper limit"), cellOf(whole, cost.upper)},
         {QString("Confidence"), cost.confidence},
         {QString("Samples"), static_cast<double>(cost.samples)},
         {QString("Proven lower bound"), cellOf(whole, solved.lowerBound)},
         {QString("Method"), toQt(keyOf(solved.method))},
         {QString("Seed"), static_cast<double>(solved.seed)},
         {QString("Status"), toQt(keyOf(solved.status))},
         {QString("Meaning"), explain(study)},
         {QString("Whose plan"), planTitle(study.isOwn())},
         {QString("Fill rate"), study.isPossible() ? study.service().fillRate : ReportCell()}});
}

} // namespace

std::vector<Sheet> resultSheets(const Study& study, const ReportTable& bestChanges)
{
    const Outline& whole = study.outline();
    const Instance& instance = study.instance();
    const Result& result = study.total();

    std::vector<Sheet> sheets{{"Result", summaryTable(study), true},
                              {"Needs attention", attentionTable(instance, study.attention())},
                              {"Loading lists", LoadingTables(study).together()},
                              {"Plan", planList(instance, result)}};
    if (whole.consumerCount() + (whole.listsProducts ? 1 : 0) < widestSheet)
        sheets.push_back({"Plan matrix", planMatrix(instance, result)});
    if (whole.listsProducts)
        sheets.push_back({"Result by product", productTable(study)});
    if (!instance.limits().empty())
        sheets.push_back({"Use of limits", limitTable(study).table});
    if (bestChanges.rowCount > 0)
        sheets.push_back({"What to change", bestChanges});
    sheets.push_back({"Iterations", traceTable(study.solvers()->total().iterations)});
    return sheets;
}

} // namespace stochtrans
