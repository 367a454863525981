package org.ppib;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ppib.model.Internal;

/** What is public must keep working, so nothing leaves the list, and nothing joins it by accident. */
class PublicApiTest {
    private static final Set<String> PUBLIC_PACKAGES = Set.of(
            "org.ppib.model",
            "org.ppib.kernel",
            "org.ppib.audit",
            "org.ppib.audit.diagnose",
            "org.ppib.conform",
            "org.ppib.certificate",
            "org.ppib.solve",
            "org.ppib.io",
            "org.ppib.data",
            "org.ppib.prove",
            "org.ppib.contract");
    private static final Set<String> FROM_OBJECT = Set.of("toString", "equals", "hashCode");

    @Test
    void thePublicApiIsTheListedOne() throws IOException {
        Set<String> actual = new TreeSet<>();
        Stream.concat(LayersTest.SOURCE.stream(), new ClassFileImporter().importPackages("org.ppib.contract").stream())
                .filter(PublicApiTest::isApi)
                .flatMap(type -> type.getMembers().stream())
                .filter(PublicApiTest::isApi)
                .forEach(member -> actual.add(signature(member)));
        Files.write(Path.of("target/public-api.txt"), actual);
        List<String> listed = Files.readAllLines(Path.of("src/test/resources/public-api.txt"));

        assertThat(actual).as("released members must stay").containsAll(listed);
        assertThat(listed)
                .as("mark new members @Internal, or add their lines from target/public-api.txt")
                .containsAll(actual);
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && PUBLIC_PACKAGES.contains(type.getPackageName())
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(PublicApiTest::isApi).orElse(true);
    }

    private static boolean isApi(JavaMember member) {
        boolean inherited = member.getModifiers().contains(JavaModifier.PROTECTED);
        return (member.getModifiers().contains(JavaModifier.PUBLIC) || inherited)
                && !member.isAnnotatedWith(Internal.class)
                && !FROM_OBJECT.contains(member.getName());
    }

    private static String signature(JavaMember member) {
        String text = member.reflect() instanceof Executable executable
                ? executable.toGenericString()
                : ((Field) member.reflect()).toGenericString();
        return member.getOwner().getName() + ": " + text.replaceAll("\\b(?:[a-z]+\\.)+(?=[A-Z])|public |final ", "");
    }
}
