package org.ppib.cli;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Puts a long list of options under headings, by the class that declares each. Picocli's groups would also parse. */
final class HelpLayout {
    private static final int LONGEST_PLAIN_LIST = 12;
    private static final String OTHER = "Output, and the rest:";

    /** These show no information, but have always accepted the flag. */
    private static final Set<String> WITHOUT_BITS = Set.of("audit", "conform", "release", "condition");

    private static final Map<Class<?>, String> HEADINGS = Map.of(
            GoalOptions.class, "The goal:",
            PrivacyOptions.class, "Between perfect privacy and none:",
            SolverOptions.class, "The search:",
            InputOptions.class, "The table:",
            FitOptions.class, "Learning, and holding out:",
            FormatOptions.class, "How the file was saved:",
            ConditionCommand.Run.class, "The run:",
            AdmmOptions.class, "The ADMM:");

    private HelpLayout() {}

    static void apply(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (WITHOUT_BITS.contains(spec.name())) {
            OptionSpec bits = spec.findOption("--bits");
            spec.remove(bits).addOption(bits.toBuilder().hidden(true).build());
        }
        if (spec.options().size() > LONGEST_PLAIN_LIST) {
            spec.usageMessage().abbreviateSynopsis(true);
            command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpLayout::options);
        }
    }

    private static String options(Help help) {
        Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
        for (OptionSpec option : help.commandSpec().options()) {
            if (option.hidden()) {
                continue;
            }
            String heading = option.userObject() instanceof Member field
                    ? HEADINGS.getOrDefault(field.getDeclaringClass(), OTHER)
                    : OTHER;
            sections.computeIfAbsent(heading, unused -> new ArrayList<>()).add(option);
        }
        if (sections.size() == 1) {
            return help.optionList();
        }
        // Every command has --help, so there is a rest. It goes last.
        sections.put(OTHER, sections.remove(OTHER));
        StringBuilder text = new StringBuilder();
        sections.forEach((heading, options) ->
                text.append(help.createHeading("%n" + heading + "%n")).append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}
