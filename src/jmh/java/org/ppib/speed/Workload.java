package org.ppib.speed;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ppib.io.Dataset;
import org.ppib.io.TableOptions;
import org.ppib.model.JointDistribution;

/**
 * A problem to time, saved as a problem file that every solver reads.
 *
 * @param symbols the alphabet that a peer is given
 */
record Workload(String name, Path file, JointDistribution joint, double beta, int symbols) {
    static final List<String> ADULT_COLUMNS = names("age,workclass,fnlwgt,education,education-num,"
            + "marital-status,occupation,relationship,race,sex,capital-gain,capital-loss,hours-per-week,"
            + "native-country,income");

    static Path folder() throws IOException {
        return Files.createDirectories(Path.of("target/speed"));
    }

    static Workload of(String name, JointDistribution joint, double beta, int symbols) throws IOException {
        Path file = folder().resolve(name + ".json");
        new ObjectMapper().writeValue(file.toFile(), Map.of("joint", joint.toArray()));
        return new Workload(name, file, joint, beta, symbols);
    }

    static JointDistribution adult(Path data, String inputs, String secrets) {
        TableOptions options = columns(inputs, "income", secrets).withColumnNames(ADULT_COLUMNS);
        return Dataset.read(data.resolve("adult.data"), options).joint();
    }

    static TableOptions columns(String inputs, String targets, String secrets) {
        return TableOptions.of(names(inputs), names(targets), names(secrets));
    }

    private static List<String> names(String list) {
        return List.of(list.split(",", -1));
    }

    Map<String, ?> parameters() {
        return Map.of("problem", file, "beta", beta, "symbols", symbols);
    }
}
