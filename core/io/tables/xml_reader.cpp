#include "core/io/tables/xml_reader.h"

#include "core/io/files.h"

namespace stochtrans {
namespace {

constexpr qint64 largestElement = 16 << 20;
constexpr int deepestNesting = 64;

/// Runs dry when too much is read between two calls of renew().
class RationedDevice final : public QIODevice {
public:
    explicit RationedDevice(QIODevice& source) : source_(source) { QIODevice::open(ReadOnly | Unbuffered); }

    [[nodiscard]] bool isSequential() const override { return true; }
    [[nodiscard]] bool isSpent() const { return left_ <= 0; }
    void renew() { left_ = largestElement; }

private:
    qint64 readData(char* data, qint64 most) override
    {
        const qint64 count = isSpent() ? -1 : source_.read(data, most);
        left_ -= count > 0 ? count : 0;
        return count;
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

    QIODevice& source_;
    qint64 left_ = largestElement;
};

void readElements(QIODevice& device, const QString& source, const OnElement& onElement)
{
    RationedDevice rationed(device);
    QXmlStreamReader xml(&rationed);
    for (int depth = 0; !xml.atEnd();) {
        rationed.renew();
        if (xml.readNext() == QXmlStreamReader::StartElement) {
            ++depth;
            onElement(xml);
        }
        depth -= xml.isEndElement() ? 1 : 0;
        if (depth > deepestNesting)
            xml.raiseError("its elements nest too deeply");
        else if (xml.isDTD()) // Workbooks have none, and entities can expand without bound.
            xml.raiseError("a document type is declared");
    }
    if (xml.hasError())
        refuseFile(source, "the workbook is damaged (" +
                               (rationed.isSpent() ? "one element is far too large" : xml.errorString()) +
                               ")");
}

} // namespace

void readXml(ZipArchive& package, const QString& part, const OnElement& onElement, const QString& source)
{
    package.read(part, [&](QIODevice& device) {
        readElements(device, source.isEmpty() ? package.source() : source, onElement);
    });
}

QString attribute(const QXmlStreamReader& xml, QStringView name)
{
    const QXmlStreamAttributes attributes = xml.attributes();
    for (const QXmlStreamAttribute& own : attributes)
        if (own.name() == name)
            return own.value().toString();
    return {};
}

} // namespace stochtrans
