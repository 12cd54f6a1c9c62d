// The cases of http-cache-tests 0.4.5 that the cache does not pass, and why. They stay counted as misses.
const MISSES = [
  [/^age-parse-(nonnumeric|negative|float|parameter|numeric-parameter)$/,
    'RFC 9111 §5.1 ignores an invalid Age; the case wants it stale'],
  [/^age-parse-(prefix-twoline|dup-0|dup-0-twoline|dup-old)$/,
    'RFC 9111 §5.1 uses the first of several Age values; the case wants it stale'],
  [/^304-etag-update-response-Content-MD5$/,
    'RFC 9111 §3.2 updates this field; the case wants it kept'],
  [/^304-etag-update-response-ETag$/,
    'RFC 9111 §4.3.4: a 304 with another strong ETag confirms nothing, so the request is sent again'],
  [/^stale-close-(must-revalidate|proxy-revalidate|no-cache|s-maxage=2)$/,
    'the case wants a 200 from a server that hangs up; RFC 9111 §5.2.2.2 asks for an error'],
  [/^conditional-lm-fresh-no-lm$/,
    'RFC 9111 §4.3.2 compares with Date, which is later than the condition, so the answer is 200'],
  [/^(other-cookie|other-authorization-(public|must-revalidate|smaxage))$/,
    'by design: requests with other credentials never share an entry'],
  [/^(headers-store|304-etag-update-response)-Set-Cookie$/,
    'by design: a shared cache never replays a cookie', 'shared'],
  [/^method-POST$/,
    'by design: the response to a write is not stored, as a concurrent write could be newer'],
  [/^partial-store-partial-(reuse-partial-(byterange|absent|suffix)|complete)$/,
    'not built: a stored 206 answers only the same range']
]

export const reasonFor = (id, mode) =>
  MISSES.find(([pattern, , only]) => pattern.test(id) && (only ?? mode) === mode)?.[1]
