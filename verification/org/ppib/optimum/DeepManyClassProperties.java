package org.ppib.optimum;

import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;

/** The same properties on more problems. */
@Tag("deep")
@PropertyDefaults(tries = 60)
class DeepManyClassProperties extends ManyClassProperties {}
