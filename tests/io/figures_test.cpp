#include "core/presentation/figures.h"
#include "core/support/text.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

namespace stochtrans::test {

class FiguresTest : public QObject {
    Q_OBJECT

    const QLocale english_{"en_GB"};
    const QLocale german_{"de_DE"};

private slots:
    void figuresThatStandTogetherShareTheirDecimals()
    {
        const Figures chart(std::array{770.66, 550.753, 50.9814}, english_);
        QCOMPARE((QStringList{chart(770.66), chart(550.753), chart(50.9814), chart(0.001), chart(1e-12)}),
                 (QStringList{"770.66", "550.75", "50.98", "<0.01", "0.00"}));
        const Figures large(std::array{238.159, 36'888.8}, german_);
        QCOMPARE((QStringList{large(238.159), large(36'888.8)}), (QStringList{"238", "36.889"}));
        QCOMPARE(Figures(std::array{3.0, 12.0}, english_)(3.0), "3");
    }

    void aFigureAloneFollowsTheSameRule()
    {
        QCOMPARE(figure(9.09639, english_), "9.1");
        QCOMPARE(figure(0.15349, german_), "0,153");
        QCOMPARE(givenFigure(1234.567, german_), "1.234,567");
        QCOMPARE(percentage(0.9341, german_), "93,4%");
    }

    void anIntervalIsRoundedUp()
    {
        QCOMPARE(figure(Estimate{15'106.2, 15'105.9, 15'106.5, 0.95, 9}, english_), "15,106 ± 1");
        QCOMPARE(figure(Estimate{20.4361, 19.2, 21.62, 0.95, 9}, english_), "20.4 ± 1.3");
    }

    void messagesCanFollowTheLocale()
    {
        QCOMPARE(brief(1234.5), "1234.5");
        QCOMPARE(brief(12'345'678.9), "12345679");
        const auto restore = qScopeGuard([usual = QLocale()] {
            QLocale::setDefault(usual);
            setNumberWriter(nullptr);
        });
        QLocale::setDefault(german_);
        writeMessagesInLocale();
        QCOMPARE(brief(1234.5), "1.234,5");
    }
};

const bool hasFiguresTest = registerSuite<FiguresTest>();

} // namespace stochtrans::test

#include "figures_test.moc"
