package org.ppib.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ppib.contract.AdmmImplementation;
import org.ppib.faults.Fault;
import org.ppib.faults.Naming;
import org.ppib.faults.ReferenceAdmm;
import org.ppib.io.TraceWriter;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Iterate;

/** A client for the tests. Its arguments are a scratch file, and the name of a planted fault or "sound". */
public final class JavaClient {
    private JavaClient() {}

    public static List<String> command(Path folder, String fault) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                JavaClient.class.getName(),
                folder.resolve("scenario.jsonl").toString(),
                fault);
    }

    public static void main(String[] args) throws IOException {
        AdmmImplementation implementation = args[1].equals("sound") ? ReferenceAdmm::new : Fault.valueOf(args[1]);
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String header = in.readLine(); header != null; header = in.readLine()) {
            Path file = Files.writeString(Path.of(args[0]), header + "\n" + in.readLine());
            StringWriter answer = new StringWriter();
            JsonWriter json = JsonWriter.lines(answer);
            int k = 1;
            for (Iterate iterate :
                    Naming.answer(implementation, ScenarioLines.read(file)).iterates()) {
                TraceWriter.writeIterate(json, k++, iterate);
            }
            // Far more than a pipe holds, over a whole test.
            System.err.println("progress ".repeat(2000));
            System.out.print(answer);
            System.out.flush();
        }
    }
}
