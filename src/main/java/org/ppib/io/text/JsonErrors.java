package org.ppib.io.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.io.JsonEOFException;

/** Jackson's failures in a user's terms. */
final class JsonErrors {
    private static final int LONGEST_PATH = 80;

    private JsonErrors() {}

    /** Returns "file, line 3, at joint[0][2]: ". */
    static String place(String name, long line, JsonStreamContext innermost) {
        StringBuilder path = new StringBuilder();
        for (JsonStreamContext context = innermost; context != null; context = context.getParent()) {
            if (context.inArray() && context.hasCurrentIndex()) {
                path.insert(0, "[" + context.getCurrentIndex() + "]");
            } else if (context.hasCurrentName()) {
                path.insert(0, (context.getParent().inRoot() ? "" : ".") + context.getCurrentName());
            }
        }
        if (path.length() > LONGEST_PATH) {
            path.replace(LONGEST_PATH, path.length(), "...");
        }
        return name + ", line " + Math.max(line, 1)
                + (path.isEmpty() ? "" : ", at " + Messages.printable(path.toString())) + ": ";
    }

    static String cause(JsonProcessingException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        if (failure instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "the file ends in the middle of a value: is it cut short?";
        }
        if (message.startsWith("Document nesting depth")) {
            return "nested deeper than the limit of " + Limits.JSON_DEPTH;
        }
        if (message.contains("(non-standard) comment")) {
            return "not valid JSON: it allows no comments";
        }
        // What follows these speaks to the programmer of the parser.
        return "not valid JSON: "
                + Messages.printable(
                        message.replaceAll("(?s)(, from `[^`]*`| \\(for \\w+ starting at .*|: enable `.*)", ""));
    }
}
