package dev.bruit.engine.bank;

/** The samples that a spectrum has given, under the window. */
sealed interface HopSamples permits WindowedTransform, FewLines {
  /** Adds them to a sum of three hops. */
  void addTo(float[] sum);
}
