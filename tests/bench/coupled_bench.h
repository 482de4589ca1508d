#pragma once

namespace stochtrans::test {

/// The second stage alone, against elimination and against Siconos.
void measureComplementarity();
/// Whole solves, against the time that Clp took for a separable network.
void measureLinkedNetworks(double clp);
void measureFullCoupling(double clp);
void measureStrongLinks(double clp);

} // namespace stochtrans::test
