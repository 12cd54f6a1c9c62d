package dev.volley.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ConfigurationException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialHeadersTest {
    private static CredentialHeaders.Kind kindOf(String name, String setting) {
        return CredentialHeaders.of(Settings.defaults().with(Map.of("volley.credential-headers", setting), "the test"))
                .kindOf(name);
    }

    private static void assertKind(CredentialHeaders.Kind expected, String names) {
        for (String name : names.split(" +", -1)) {
            for (String spelling : List.of(
                    name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT), name.replace('-', '_'))) {
                assertEquals(expected, kindOf(spelling, ""), spelling);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        HTTP | Authorization Cookie DPoP Signature
        GitLab | PRIVATE-TOKEN JOB-TOKEN Deploy-Token
        Azure | api-key Ocp-Apim-Subscription-Key x-functions-key X-ZUMO-AUTH x-ms-authorization-auxiliary
        HashiCorp | X-Vault-Token X-Consul-Token X-Nomad-Token
        AWS | X-Amz-Security-Token x-amz-server-side-encryption-customer-key X-Amzn-Oidc-Data
        Google | X-Goog-Api-Key X-Goog-IAP-JWT-Assertion developer-token X-Firebase-AppCheck
        OpenStack | X-Auth-Token X-Subject-Token
        Cloudflare | X-Auth-Key CF-Access-Client-Secret
        Datadog | DD-API-KEY DD-APPLICATION-KEY
        Shopify | X-Shopify-Access-Token
        Algolia | X-Algolia-API-Key
        Kong and Supabase | apikey
        Parse | X-Parse-Session-Token X-Parse-Master-Key
        Hasura | x-hasura-admin-secret
        ClickHouse | X-ClickHouse-Key
        VMware | vmware-api-session-id
        Exchanges | X-MBX-APIKEY CB-ACCESS-SIGN OK-ACCESS-PASSPHRASE
        Without a telling word | X-Honeycomb-Team X-JFrog-Art-Api BoxApi
        Docker and Vercel | X-Registry-Auth X-Registry-Config x-vercel-protection-bypass
        Emarsys and LND | X-WSSE Grpc-Metadata-macaroon
        Frameworks | X-CSRF-Token X-XSRF-TOKEN X-Session-Id X-Password X-OTP Mcp-Session-Id
        Jenkins, WordPress and Telegram | Jenkins-Crumb X-WP-Nonce X-Telegram-Init-Data
        Short words | X-Creds X-PSK X-JWS X-JWE X-2FA X-2FA-Approval X-Acme-2FA X-SSL-Certificate
        Without separators | AccessKey authToken XAPIKEY sessionid clientsecret
        Short words without separators | XOTP X-ApiSign X-AdminPass X-PinCode X-SslCert XApiSig
        Two words that spell a harmless one | X-Common-Key X-Daemon-Key X-Auth-Org X-Auth-Origin X-Key-Word XCommonKey
        Beside a harmless word | X-User-Agent-Token X-Author-Token X-Idempotent-Auth-Token
        """)
    void secretsAreKnownByTheirWords(String usedBy, String names) {
        assertKind(CredentialHeaders.Kind.SECRET, names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        HTTP | From
        Tenants | X-Tenant-Id tenantid Xero-Tenant-Id X-Org-Id X-Scope-OrgID X-Workspace-Id X-Customer-Id
        Proxies | X-Forwarded-User X-Remote-User X-Forwarded-Email X-Consumer-Username X-MS-CLIENT-PRINCIPAL
        Kubernetes and GitLab | Impersonate-User Impersonate-Group Sudo
        Vault | X-Vault-Namespace
        Stripe | Stripe-Account Stripe-Context
        Exchange | X-AnchorMailbox
        Open banking | Consent-ID PSU-ID
        FIWARE | Fiware-Service Fiware-ServicePath NGSILD-Tenant
        OpenAI | OpenAI-Organization OpenAI-Project
        Google | X-Goog-User-Project login-customer-id
        Box and Dropbox | As-User Dropbox-API-Select-User Dropbox-API-Select-Admin Dropbox-API-Path-Root
        Twitch and Algolia | Client-Id X-Algolia-Application-Id
        Databases | X-Trino-User X-ClickHouse-User x-hasura-role es-security-runas-user MSCRMCallerID
        SAP, Zuora and OSDU | sap-client Zuora-Entity-Ids data-partition-id
        Amazon Ads and Mailgun | Amazon-Advertising-API-Scope X-Mailgun-On-Behalf-Of
        Gateways | X-Road-Client X-ProxiedEntitiesChain X-SSL-Client-DN X-Claims X-Sub X-UPN X-Permissions
        Other nouns | X-Business-Id X-Employee-Id X-Patient-Id X-Person-Id X-Vendor-Id X-Guest-Id X-Acting-As
        Short words without separators | X-OrgName X-TeamSlug X-OwnerId X-ShopDomain XUID X-RoleName
        """)
    void identitiesAreKnownByTheirWords(String usedBy, String names) {
        assertKind(CredentialHeaders.Kind.IDENTITY, names);
    }

    @Test
    void whatDiffersForEachRequestOrSaysNothingOfTheCallerIsNeither() {
        assertKind(
                CredentialHeaders.Kind.TRACING,
                "traceparent tracestate b3 X-B3-TraceId X-B3-Sampled X-Request-Id X-Correlation-ID X-Amzn-Trace-Id x-ms-client-request-id uber-trace-id sentry-trace x-datadog-parent-id elastic-apm-traceparent sw8 X-Trino-Trace-Token X-Instana-T x-ot-span-context");
        assertKind(
                CredentialHeaders.Kind.OTHER,
                "User-Agent X-Amz-User-Agent Idempotency-Key X-Idempotency-Key Accept Accept-Language Content-Type Cache-Control If-None-Match Origin Referer baggage Sec-Fetch-User X-Author X-Keyword X-GitHub-Api-Version amz-sdk-invocation-id X-Design X-H2-Fallback X-Path X-Ping X-Signal X-Passenger-Count X-Cache-Bypass X-Dedup-Key I-Twilio-Idempotency-Token X-Transaction-Id X-Forwarded-For X-Requested-With X-Client-Version Sec-CH-UA Last-Event-ID x-goog-api-client X-Monkey");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        X-Shibboleth | x-shibboleth | SECRET
        X-Corp-A | X-Corp-* | SECRET
        X-Corp | X-Corp-* | OTHER
        X-Corp-Lang | !x-corp-lang, X-Corp-* | OTHER
        X-User-Locale | !*-locale | OTHER
        X-User-Id | !*-locale | IDENTITY
        X-A-B | x.a.b | OTHER
        """)
    void theSettingAddsNamesWithWildcardsAndExemptsOthers(String name, String setting, CredentialHeaders.Kind kind) {
        assertEquals(kind, kindOf(name, setting));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X-Token: abc",
                "!",
                "X-(a|b)",
                "X-A|X-B",
                "X-Corp-.*",
                "X-.+-Id",
                "^X-Corp",
                "X-Corp$",
                "'X-A','X-B'",
                "$NAMES",
                "%NAMES%",
                "X-A #mine"
            })
    void whatIsNoListOfNamesIsRefused(String setting) {
        assertThrows(ConfigurationException.class, () -> kindOf("X", setting));
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void neitherManyStarsNorALongNameMakeTheSearchEndless() {
        String stars = "*a".repeat(20) + "*b";
        assertEquals(CredentialHeaders.Kind.OTHER, kindOf("a".repeat(100), stars));
        assertEquals(CredentialHeaders.Kind.SECRET, kindOf("a".repeat(100) + "B", stars));
        assertEquals(CredentialHeaders.Kind.SECRET, kindOf("idempoten".repeat(40_000), stars));
    }

    @Test
    void namesWithOneHashCodeKeepTheirOwnKinds() {
        CredentialHeaders rules = CredentialHeaders.of(Settings.defaults());
        assertEquals("x-key".hashCode(), "x-lFy".hashCode());
        for (int round = 0; round < 2; round++) {
            assertEquals(CredentialHeaders.Kind.OTHER, rules.kindOf("x-lFy"));
            assertEquals(CredentialHeaders.Kind.SECRET, rules.kindOf("x-key"));
        }
    }

    @Test
    void aNameThatIsTooLongToSearchIsASecretUnlessItIsExempt() {
        assertEquals(CredentialHeaders.Kind.OTHER, kindOf("a".repeat(256), "X"));
        assertEquals(CredentialHeaders.Kind.SECRET, kindOf("a".repeat(257), "X"));
        assertEquals(CredentialHeaders.Kind.OTHER, kindOf("a".repeat(257), "!a*"));
    }
}
