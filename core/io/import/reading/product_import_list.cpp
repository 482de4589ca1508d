#include "core/io/import/reading/product_import.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/input_error.h"
#include "core/project/size_caps.h"

#include <algorithm>

// Which products an import has.

namespace stochtrans {
namespace {

std::vector<Product> withoutRows(std::span<const Product> products)
{
    std::vector<Product> bare;
    bare.reserve(products.size());
    for (const Product& product : products)
        bare.push_back({product.name, product.size, product.pack});
    return bare;
}

} // namespace

void ProductImport::listProducts(const Scenario& base)
{
    products_ = withoutRows(base.products);
    bool isListed = false;
    for (const ImportTable& table : tables_)
        if (table.kind == TableKind::Products) {
            TableReader reader(table, options_, log_);
            importProducts(reader, products_);
            isListed = true;
        }
    NameIndex names(products_);
    QStringList added;
    for (const ImportTable& table : tables_)
        for (const QString& name : table.products ? table.products->names : QStringList())
            if (!names.has(name)) {
                names.add(name);
                added << name;
                products_.push_back({name.toStdString()});
            }
    if (options_.product) {
        keepWantedProduct(base);
    } else if (std::ssize(products_) > caps::products) {
        throw InputError(
            QStringLiteral("The tables name %1 products; the limit is %2. Import one alone, or leave their "
                           "column out to add them up (--product NAME, --column Product=ignore).")
                .arg(products_.size())
                .arg(caps::products)
                .toStdString());
    } else if (products_.empty()) {
        throw InputError("The table of products has none.");
    } else if (isListed && !added.isEmpty()) {
        log_.warn(QStringLiteral("The table of products lacks %1, so each has a size of 1 and no pack.")
                      .arg(quotations(added)));
    }
}

void ProductImport::keepWantedProduct(const Scenario& base)
{
    const NameIndex names(products_);
    const QString name = options_.product.value_or(QString());
    const std::optional<int> found = names.find(name);
    if (!found)
        throw InputError(QStringLiteral("There is no product %1.%2")
                             .arg(quotation(name), names.suggestionFor(name))
                             .toStdString());
    if (!base.products.empty() && options_.update != Update::Merge)
        throw InputError("One product of several can only be merged into a scenario (--merge).");
    Product wanted = std::move(products_[*found]);
    products_ = withoutRows(base.products);
    wanted_ = NameIndex(products_).find(name).value_or(std::ssize(products_));
    products_.resize(std::max<std::size_t>(products_.size(), *wanted_ + 1));
    products_[*wanted_] = std::move(wanted);
}

} // namespace stochtrans
