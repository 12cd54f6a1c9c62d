package dev.volley.engine.caching;

import dev.volley.Headers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the two fields of RFC 9875. Each is a List of Strings in the syntax of RFC 9651. */
final class GroupFields {
    static final String GROUPS = "cache-groups";
    static final String INVALIDATION = "cache-group-invalidation";

    /** The most groups that one field may name. RFC 9875 asks for at least 32. */
    static final int MAX_GROUPS = 128;

    // Every unbounded repetition is possessive, so matching takes linear time and no stack.
    private static final String STRING = "\"(?:[ !#-\\[\\]-~]|\\\\[\"\\\\])*+\"";
    private static final String NUMBER_OR_DATE = "-?[0-9]{1,12}\\.[0-9]{1,3}|@?-?[0-9]{1,15}";
    private static final String TOKEN = "[A-Za-z*][A-Za-z0-9!#$%&'*+.^_`|~:/-]*+";
    private static final String BYTES = ":[A-Za-z0-9+/=]*+:";
    private static final String BOOLEAN = "\\?[01]";
    private static final String DISPLAY_STRING = "%\"(?:[ !#$&-~]|%[0-9a-f]{2})*+\"";
    private static final String BARE_ITEM =
            "(?>" + String.join("|", STRING, NUMBER_OR_DATE, TOKEN, BYTES, BOOLEAN, DISPLAY_STRING) + ")";
    private static final String PARAMETERS = "(?:; *+[a-z*][a-z0-9_.*-]*+(?:=" + BARE_ITEM + ")?+)*+";
    private static final String INNER_LIST = "\\( *+(?:" + BARE_ITEM + PARAMETERS + "(?: ++|(?=\\))))*+\\)";
    private static final String SEPARATOR = "[ \\t]*+(?:,[ \\t]*+(?!\\z)|\\z)";

    private GroupFields() {}

    /** Compiled when the first such field arrives, so that other applications do not pay for it at their start. */
    private static final class Syntax {
        static final Pattern MEMBER =
                Pattern.compile("(?>(" + STRING + ")|" + BARE_ITEM + "|" + INNER_LIST + ")" + PARAMETERS + SEPARATOR);
    }

    /**
     * Returns the distinct Strings of a field in their order, with their quotes and escapes, since a String can be
     * written in only one way. Parameters and members of other types are skipped, and a malformed field names nothing
     * (RFC 9651 §4.2). The list stops at one more than {@link #MAX_GROUPS}, which shows that the field had too many.
     */
    static List<String> parse(Headers headers, String name) {
        if (!headers.contains(name)) {
            return List.of();
        }
        String value = String.join(
                ",",
                headers.all(name).stream()
                        .map(String::trim)
                        .filter(line -> !line.isEmpty())
                        .toList());
        Set<String> names = new LinkedHashSet<>();
        Matcher member = Syntax.MEMBER.matcher(value);
        for (int at = 0; at < value.length(); at = member.end()) {
            if (!member.region(at, value.length()).lookingAt()) {
                return List.of();
            } else if (member.start(1) >= 0 && names.size() <= MAX_GROUPS) {
                names.add(member.group(1));
            }
        }
        return List.copyOf(names);
    }
}
