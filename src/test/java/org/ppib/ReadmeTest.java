package org.ppib;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ppib.cli.Cli;
import org.ppib.kernel.Kernel;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/** Runs what the README and the help tell a newcomer to run. */
class ReadmeTest {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(?:#[^)]*)?\\)");

    @TempDir
    Path scratch;

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }

    @Test
    void everyCommandSucceeds() throws IOException {
        List<String> commands = blocks("README.md", "sh").stream()
                .filter(line -> line.startsWith("bin/ppib "))
                .toList();
        assertThat(commands).hasSizeGreaterThan(5).first().asString().contains("--params proven --audit");
        for (String command : commands) {
            String[] words = command.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                if (words[i - 1].equals("--out") || words[i].equals("mechanism.json")) {
                    words[i] = scratch.resolve(words[i]).toString();
                }
            }
            Cli run = Cli.run((Object[]) Arrays.copyOfRange(words, 1, words.length));
            assertThat(run.exit()).as("%s: %s", command, run.err()).isZero();
        }
        assertThat(scratch.resolve("released.csv")).isNotEmptyFile();
        assertThat(scratch.resolve("proof/Result.v"))
                .content()
                .containsIgnoringWhitespaces(String.join("\n", blocks("README.md", "coq")));
    }

    /** Compiles and runs a page's Java, with the files that it writes in the scratch folder, and returns an expression. */
    private Object runJava(String page, String result) throws Exception {
        String folder = Matcher.quoteReplacement(scratch.toString().replace('\\', '/'));
        var lines = blocks(page, "java").stream()
                .map(line -> line.replaceAll("\"(mechanism.json|released.csv)", "\"" + folder + "/$1"))
                .collect(Collectors.partitioningBy(line -> line.startsWith("import"), Collectors.joining("\n")));
        Path source = Files.writeString(
                scratch.resolve("Example.java"),
                lines.get(true) + "public class Example { public static Object run() throws Exception {"
                        + lines.get(false) + "\nreturn " + result + "; } }");
        URL library = Solution.class.getProtectionDomain().getCodeSource().getLocation();
        String classPath = Path.of(library.toURI()).toString();

        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", classPath, source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {scratch.toUri().toURL()}, getClass().getClassLoader())) {
            return loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }

    @Test
    void theJavaSnippetCompilesAndCertifies() throws Exception {
        Object[] found = (Object[]) runJava("README.md", "new Object[] {solution, descends, kernel.steps()}");
        Solution solution = (Solution) found[0];

        assertThat(found[1]).isEqualTo(true);
        assertThat((long) found[2]).isBetween(100L, 1000L);
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().utility()).isGreaterThan(0.001);
    }

    @Test
    void theKernelsPageEndsAtAStationaryPoint() throws Exception {
        Kernel kernel = (Kernel) runJava("docs/kernel.md", "kernel");

        assertThat(kernel.zResidual()).isLessThan(1e-6);
        assertThat(kernel.f0() + kernel.h0()).isLessThan(-0.3);
        assertThat(Cli.run((Object[]) blocks("docs/kernel.md", "sh")
                                .get(0)
                                .replace("bin/ppib ", "")
                                .split(" ", -1))
                        .out())
                .startsWith("Met");
    }

    @Test
    void theGuidesJavaLearnsEvaluatesAndReleases() throws Exception {
        double[] found = (double[]) runJava("docs/releasing.md", "new double[] {accuracy, bound}");

        assertThat(found[0]).isGreaterThan(0.7);
        assertThat(found[1]).isBetween(0.05, 0.15);
        assertThat(scratch.resolve("released.csv"))
                .content()
                .startsWith("u,prediction")
                .hasLineCount(2001);
    }

    @Test
    void everyLinkLeadsToAFileAndEveryPageIsListed() throws IOException {
        String readme = Files.readString(Path.of("README.md"));
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page :
                    Stream.concat(Stream.of(Path.of("README.md")), docs).toList()) {
                LINK.matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                                .as("linked from %s", page)
                                .exists());
                if (page.startsWith("docs")) {
                    assertThat(readme).contains("(docs/" + page.getFileName() + ")");
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.ppib.cli.Cli#commands")
    void everyCommandHasHelpWithAnExample(String command) {
        Cli help = Cli.run(command, "--help");

        assertThat(help.exit()).isZero();
        assertThat(help.out()).containsPattern("(?s)Examples?:.*ppib " + command + " ");
        assertThat(Cli.run("--help").out()).contains("  " + command + " ");
    }

    @Test
    void aMistypedCommandGetsTheListOfCommands() {
        Cli run = Cli.run("slove");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("slove", "inspect, solve, audit");
        assertThat(Cli.run().exit()).isEqualTo(2);
    }
}
