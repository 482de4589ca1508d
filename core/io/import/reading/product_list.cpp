#include "core/io/import/reading/product_list.h"

#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/equality.h"
#include "core/project/fields.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"

#include <algorithm>
#include <utility>

namespace stochtrans {

namespace {

/// Only the name, and what a table of products has columns for.
ProductInput describedAs(const ProductInput& description, ProductInput product = {})
{
    product.name = description.name;
    for (const RowField<ProductInput>& field : fields::ofProducts)
        field.set(product, field.get(description));
    return product;
}

/// What all products agree on, as that came from a table for all.
template <typename Row>
std::vector<Row> commonRows(const Project& project, std::vector<Row> ProductInput::*rows, const Row& unread)
{
    const std::vector<Row>& first = project.products.front().*rows;
    std::vector<Row> common(first.size(), unread);
    for (std::size_t k = 0; k < common.size(); ++k)
        for (const RowField<Row>& field : fields::of<Row>())
            if (!field.isRare && std::ranges::all_of(project.products, [&](const ProductInput& own) {
                    return isSameNumber(field.get((own.*rows)[k]), field.get(first[k]));
                }))
                field.set(common[k], field.get(first[k]));
    return common;
}

/// Each keeps what the product of its name had. One that is new begins with what held for all.
void replaceProducts(Project& project, std::vector<ProductInput> products)
{
    caps::requireProductsFit(std::ssize(products), project.supplierCount(), project.consumerCount());
    const bool wereListed = std::exchange(project.listsProducts, true);
    const NameIndex known = wereListed ? NameIndex(project.products) : NameIndex();
    const ProductInput newcomer =
        wereListed ? ProductInput{.supplies = commonRows(project, &ProductInput::supplies, unreadSupply()),
                                  .needs = commonRows(project, &ProductInput::needs, unreadNeed())}
                   : project.products.front();
    for (ProductInput& product : products) {
        const std::optional<int> origin = known.find(toQt(product.name));
        product = describedAs(product, origin ? project.products[*origin] : newcomer);
        // A consumer that had nothing to do with the product is as good as new to it.
        for (Need& need : product.needs)
            if (wereListed && need.demand == noNeed().demand && need.shortagePenalty == 0)
                need.shortagePenalty = need.surplusPenalty = missing;
    }
    project.products = std::move(products);
}

} // namespace

std::optional<int> listProductsOf(std::span<const ImportTable> tables, const ImportOptions& options,
                                  Project& project, ImportLog& log)
{
    std::vector<ProductInput> before;
    for (const ProductInput& product : project.listsProducts ? project.products : std::span<ProductInput>())
        before.push_back(describedAs(product));
    std::vector<ProductInput> products = before;
    bool hasTable = false;
    for (const ImportTable& table : tables)
        if (table.kind == TableKind::Products) {
            TableReader reader(table, options, log);
            importProducts(reader, products);
            hasTable = true;
        }
    NameIndex names(products);
    QStringList added;
    for (const ImportTable& table : tables)
        for (const QString& name : table.products ? table.products->names : QStringList())
            if (!names.has(name)) {
                names.add(name);
                added << name;
                products.push_back({name.toStdString()});
            }

    std::optional<int> wanted;
    if (products.empty() && !hasTable) {
        if (options.product)
            log.error("No table has a column of products to pick one from.");
    } else if (options.product) {
        const std::optional<int> found = names.find(*options.product);
        if (!found)
            throw InputError(("There is no product " + quotation(*options.product) + "." +
                              names.suggestionFor(*options.product))
                                 .toStdString());
        const int place = NameIndex(before).find(*options.product).value_or(std::ssize(before));
        wanted = before.empty() ? std::nullopt : std::optional(place);
        if (wanted && options.update != Update::Merge)
            log.error("One product of several can only be merged into a scenario.", {{ImportOption::Merge}});
        (place < std::ssize(before) ? before[place] : before.emplace_back()) = products[*found];
        replaceProducts(project, std::move(before));
    } else if (std::ssize(products) > caps::products) {
        log.error(QStringLiteral("The tables name %1 products; the limit is %2. Import one alone, or leave "
                                 "their column out to add them up.")
                      .arg(products.size())
                      .arg(caps::products),
                  {{ImportOption::OneProduct},
                   {.option = ImportOption::IgnoredColumn, .heading = toQt(productName.label)}});
    } else if (products.empty()) {
        log.error("The table of products has none.");
    } else {
        if (hasTable && !added.isEmpty())
            log.warn(QStringLiteral("The table of products lacks %1, so each has a size of 1 and no pack.")
                         .arg(quotations(added)));
        replaceProducts(project, std::move(products));
    }
    return wanted;
}

void takeProductAlone(Project& project, int product)
{
    const std::vector<bool> isUnsold = unsoldConsumers(project, product);
    keepOnlyProduct(project, product);
    for (int i = 0; i < project.supplierCount(); ++i)
        for (int j = 0; j < project.consumerCount(); ++j)
            if (isUnsold[j] && minimumOf(viewOf(project, 0), i, j) == 0)
                project.tables.cost.table(i, j) = closedRoute;
}

} // namespace stochtrans
