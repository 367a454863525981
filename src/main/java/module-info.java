/** The information bottleneck under perfect privacy. Start at {@link org.ppib.kernel.Kernel} or {@link org.ppib.solve.Solver}. */
@SuppressWarnings("requires-automatic") // Hipparchus has no descriptor.
module org.ppib {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires hipparchus.core;
    requires java.xml;
    requires org.apache.commons.compress;
    requires transitive org.jspecify;

    // Only the command line needs this, and it runs from the class path.
    requires static info.picocli;

    exports org.ppib.audit;
    exports org.ppib.audit.diagnose;
    exports org.ppib.certificate;
    exports org.ppib.conform;
    exports org.ppib.data;
    exports org.ppib.io;
    exports org.ppib.kernel;
    exports org.ppib.model;
    exports org.ppib.prove;
    exports org.ppib.solve;
}
