package org.ppib.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.function.Consumer;
import org.ppib.io.text.JsonWriter;

/** One HTML file that holds its styles, its scripts and its data, and is forbidden to load anything else. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

    private static final String TEMPLATE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" \
            content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-%s'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>%s</title>
            <style>
            %s</style>
            </head>
            <body>
            <noscript><p>This page draws its figures with JavaScript, which is turned off.</p></noscript>
            <main>
            %s</main>
            <div id="tip" role="tooltip" hidden></div>
            <script id="data" type="application/json">%s</script>
            <script>%s</script>
            </body>
            </html>
            """;

    private Page() {}

    /** Only the data may hold a user's text. The body and the scripts are names of resources. */
    static String html(String title, Consumer<JsonWriter> data, String body, String... scripts) {
        StringWriter json = new StringWriter();
        data.accept(JsonWriter.lines(json));
        StringBuilder code = new StringBuilder(resource(ECHARTS));
        code.append('\n').append(resource("figure.js")).append(resource("page.js"));
        for (String script : scripts) {
            code.append(resource(script));
        }
        // In JSON a '<' can only be inside a string, and escaped it cannot close the element.
        String inert = json.toString().replace("<", "\\u003c");
        return TEMPLATE.formatted(sha256(code.toString()), title, resource("page.css"), resource(body), inert, code);
    }

    private static String sha256(String script) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(hash);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** Returns a resource with the line ends that a browser hashes, whatever a checkout has made of them. */
    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is not on the class path: figures need the runnable jar");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name, e);
        }
    }
}
