file(GLOB_RECURSE ui_sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(stochtrans_ui STATIC ${ui_sources})
set_target_properties(stochtrans_ui PROPERTIES AUTOMOC ON)
target_link_libraries(stochtrans_ui PUBLIC stochtrans_io Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)
# None of our own: GCC can miss the "#pragma once" of a precompiled header.
target_precompile_headers(stochtrans_ui PRIVATE <QtWidgets> <QChartView>)

file(GLOB_RECURSE assets CONFIGURE_DEPENDS ../resources/icons/*.svg ../resources/examples/*.json)
qt_add_resources(stochtrans_ui assets PREFIX / BASE ../resources FILES ${assets})
file(GLOB manual CONFIGURE_DEPENDS ../docs/*.md ../docs/images/*.png)
qt_add_resources(stochtrans_ui manual PREFIX / BASE .. FILES ${manual})
