package dev.volley.spi;

import dev.volley.spi.CredentialHeaders.Kind;
import java.util.Arrays;

/**
 * The words by which a header's name tells what the header carries, and the search for them.
 *
 * <p>The search ignores case and separators, and takes one pass over the name. At each letter it tries only the terms
 * that begin with that letter and the next, so a longer list does not make it slower.
 */
final class HeaderWords {
    /** Where in a name a term counts. */
    private enum Place {
        ANYWHERE,
        /** As a word of its own, which may be joined to one of the usual prefixes and suffixes, as in "orgname". */
        WORD,
        START,
        END,
        WHOLE_NAME
    }

    private record Term(String text, Kind kind, Place place) {}

    private static final String[] PREFIXES = {"x", "api", "app", "admin", "access", "ssl", "tls"};
    private static final String[] SUFFIXES = {"id", "uuid", "name", "code", "slug", "domain"};

    /** The terms by their first two letters. Of those that match at the same letter, the first one counts. */
    private static final Term[][] TERMS = new Term[32 * 32][0];

    static {
        add(Kind.TRACING, Place.END, """
            traceid spanid requestid correlationid traceparent tracestate tracetoken b3sampled b3flags""");
        add(Kind.TRACING, Place.WHOLE_NAME, """
            b3 newrelic sentrytrace grpctracebin xcloudtracecontext xdatadogparentid xdatadogsamplingpriority
            xdatadogorigin xdatadogtags ottracersampled xotspancontext requestcontext sw8 xdynatrace xinstanat xinstanas
            xinstanal xhoneycombtrace""");

        // These contain one of the words below, but say nothing about the caller. The second list must not be found
        // across two words, as "monkey" is in X-Common-Key.
        add(Kind.OTHER, Place.ANYWHERE, """
            useragent secfetchuser idempotencykey idempotencekey idempotentkey idempotencytoken idempotencetoken
            idempotenttoken deduplicationkey dedupkey correlationkey""");
        add(Kind.OTHER, Place.WORD, "author authors keyword keywords keyboard monkey");

        add(Kind.SECRET, Place.ANYWHERE, """
            key token secret auth passw pwd passphrase passcode session credential cookie jwt bearer signature hmac
            ticket assertion csrf xsrf saml oidc dpop licence license clientcert certificate accesscode securitycode
            sessid appcheck wsse macaroon""");
        add(Kind.SECRET, Place.WORD, "pass pat pin otp totp mfa sid sig sign sso cert cred creds sess psk jws jwe");
        add(Kind.SECRET, Place.START, "x2fa");
        add(Kind.SECRET, Place.END, "2fa");
        // These products give a secret a name that does not say so. Box's counts only at the start, since the headers
        // of Dropbox contain it.
        add(Kind.SECRET, Place.ANYWHERE, """
            honeycombteam jfrogartapi registryconfig protectionbypass jenkinscrumb wpnonce telegraminitdata""");
        add(Kind.SECRET, Place.START, "boxapi");

        add(Kind.IDENTITY, Place.ANYWHERE, """
            user tenant tenancy account customer organisation organization orgid project workspace clientid clientname
            appid applicationid subscri principal identity email login impersonat onbehalf namespace partner merchant
            company member consumer caller realm deviceid siteid storeid shopid teamid groupid roleid seller profile
            runas actas actingas mailbox business enterprise institution employee patient visitor requester vendorid
            advertiser installationid entityid partitionid openid permission entitlement sslclient clientdn
            hasura consentid psuid stripecontext pathroot fiwareservice sapclient roadclient
            proxiedentities""");
        add(Kind.IDENTITY, Place.WORD, """
            org orgs uid team role roles group groups sudo subject sub actor owner shop scope scopes admin person player
            guest viewer operator acct cust usr upn claim claims""");
        add(Kind.IDENTITY, Place.WHOLE_NAME, "from");
    }

    /** The name's letters and digits, in lower case. */
    private final char[] letters;

    /** Whether a word begins at each letter, and true after the last one. */
    private final boolean[] breaks;

    private int length;

    /** A word begins after a separator, and at a capital that follows a small letter or a digit. */
    private HeaderWords(String name) {
        letters = new char[name.length()];
        breaks = new boolean[name.length() + 1];
        breaks[0] = true;
        boolean afterCapital = false;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean capital = c >= 'A' && c <= 'Z';
            if (capital || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
                breaks[length] |= capital && !afterCapital;
                letters[length++] = capital ? (char) (c - 'A' + 'a') : c;
            } else {
                breaks[length] = true;
            }
            afterCapital = capital;
        }
        breaks[length] = true;
    }

    static Kind kindOf(String name) {
        return new HeaderWords(name).search();
    }

    private static void add(Kind kind, Place place, String terms) {
        for (String text : terms.replace('\n', ' ').split(" ", -1)) {
            int slot = slot(text.charAt(0), text.charAt(1));
            TERMS[slot] = Arrays.copyOf(TERMS[slot], TERMS[slot].length + 1);
            TERMS[slot][TERMS[slot].length - 1] = new Term(text, kind, place);
        }
    }

    private static int slot(char first, char second) {
        return (first % 32) * 32 + second % 32;
    }

    /** A trace id outranks a secret, which outranks an identity. */
    private Kind search() {
        Kind found = Kind.OTHER;
        for (int at = 0; at + 1 < length; at++) {
            for (Term term : TERMS[slot(letters[at], letters[at + 1])]) {
                if (!has(term.text(), at)
                        || !isIn(term.place(), at, at + term.text().length())) {
                    continue;
                } else if (term.kind() == Kind.TRACING) {
                    return Kind.TRACING;
                } else if (term.kind() == Kind.OTHER) {
                    at += term.text().length() - 1;
                } else if (found != Kind.SECRET) {
                    found = term.kind();
                }
                break;
            }
        }
        return found;
    }

    private boolean has(String text, int at) {
        if (at < 0 || at + text.length() > length) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (letters[at + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private boolean isIn(Place place, int start, int end) {
        return switch (place) {
            case ANYWHERE -> true;
            case WORD -> beginsWord(start) && endsWord(end) && isUnbroken(start, end);
            case START -> start == 0;
            case END -> end == length;
            case WHOLE_NAME -> start == 0 && end == length;
        };
    }

    private boolean beginsWord(int start) {
        for (String prefix : PREFIXES) {
            if (has(prefix, start - prefix.length()) && beginsWord(start - prefix.length())) {
                return true;
            }
        }
        return breaks[start];
    }

    private boolean endsWord(int end) {
        for (String suffix : SUFFIXES) {
            if (has(suffix, end) && breaks[end + suffix.length()]) {
                return true;
            }
        }
        return breaks[end];
    }

    private boolean isUnbroken(int start, int end) {
        for (int i = start + 1; i < end; i++) {
            if (breaks[i]) {
                return false;
            }
        }
        return true;
    }
}
