package org.ppib.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Messages;
import org.ppib.model.Privacy;

/** The formats of a mechanism file. A file has the earliest one whose readers understand all of it. */
enum MechanismFormat {
    FIRST,
    SECOND,
    THIRD;

    /** Returns the format that a file with this table and privacy needs. Every reason for a later format stands here. */
    static MechanismFormat needed(@Nullable TableOptions table, Privacy privacy) {
        TableSpec spec = table == null ? TableSpec.EMPTY : table.spec();
        if (privacy.isRelaxed()
                || spec.cluster().isPresent()
                || spec.missing().isPresent()
                || spec.isUncounted()
                || !spec.notations().isEmpty()) {
            return THIRD;
        }
        return spec.encoder() != null || !spec.secretColumns().isPlain() ? SECOND : FIRST;
    }

    static MechanismFormat read(JsonReader json) {
        String word = json.string();
        return Arrays.stream(values())
                .filter(format -> format.word().equals(word))
                .findFirst()
                .orElseThrow(() -> json.error("the format is " + Messages.quote(word) + ", not one of "
                        + Messages.quote(Arrays.stream(values())
                                .map(MechanismFormat::word)
                                .toList())));
    }

    String word() {
        return "ppib-mechanism/"
                + switch (this) {
                    case FIRST -> 1;
                    case SECOND -> 2;
                    case THIRD -> 3;
                };
    }
}
