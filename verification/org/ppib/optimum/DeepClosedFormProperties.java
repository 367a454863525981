package org.ppib.optimum;

import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** The same properties on many more problems. */
@Tag("deep")
@PropertyDefaults(tries = 1000, shrinking = ShrinkingMode.OFF)
class DeepClosedFormProperties extends ClosedFormProperties {}
