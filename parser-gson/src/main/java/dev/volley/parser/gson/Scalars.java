package dev.volley.parser.gson;

import static java.util.Map.entry;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonFailure;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers and booleans exactly or not at all, where Gson would round them or take any other word for false, and
 * gives dates and times their ISO 8601 forms.
 */
final class Scalars implements TypeAdapterFactory {
    /** Longer numbers take quadratic time to read. Jackson has the same limit. */
    private static final int MAX_DIGITS = 1000;

    private static final Map<Class<?>, Function<String, Object>> READERS = Map.ofEntries(
            entry(Byte.class, Scalars::octet),
            entry(Short.class, text -> decimal(text).shortValueExact()),
            entry(Integer.class, text -> decimal(text).intValueExact()),
            entry(Long.class, text -> decimal(text).longValueExact()),
            entry(AtomicLong.class, text -> new AtomicLong(decimal(text).longValueExact())),
            entry(Float.class, text -> (float) finite(Float.parseFloat(text))),
            entry(Boolean.class, Scalars::bool),
            entry(Date.class, Scalars::date),
            entry(Instant.class, Instant::parse),
            entry(LocalDate.class, LocalDate::parse),
            entry(LocalTime.class, LocalTime::parse),
            entry(LocalDateTime.class, LocalDateTime::parse),
            entry(OffsetTime.class, OffsetTime::parse),
            entry(OffsetDateTime.class, OffsetDateTime::parse),
            entry(ZonedDateTime.class, ZonedDateTime::parse),
            entry(YearMonth.class, YearMonth::parse),
            entry(MonthDay.class, MonthDay::parse),
            entry(Duration.class, Duration::parse),
            entry(Period.class, Period::parse),
            entry(ZoneId.class, ZoneId::of));

    /** Their own text leaves out seconds that are zero, which RFC 3339 requires. */
    private static final Map<Class<?>, DateTimeFormatter> FORMATS = Map.of(
            LocalTime.class, DateTimeFormatter.ISO_LOCAL_TIME,
            LocalDateTime.class, DateTimeFormatter.ISO_LOCAL_DATE_TIME,
            OffsetTime.class, DateTimeFormatter.ISO_OFFSET_TIME,
            OffsetDateTime.class, DateTimeFormatter.ISO_OFFSET_DATE_TIME,
            ZonedDateTime.class, DateTimeFormatter.ISO_OFFSET_DATE_TIME);

    /** Gives an untyped number the narrowest class that holds it, as Jackson does. */
    static Number number(JsonReader in) throws IOException {
        String text = in.nextString();
        BigDecimal decimal = decimal(text);
        if (!text.chars().allMatch(c -> c == '-' || Character.isDigit(c))) {
            return JsonBodyParser.fitsDouble(text) ? Double.valueOf(text) : decimal;
        }
        BigInteger whole = decimal.toBigInteger();
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
    }

    private static BigDecimal decimal(String text) {
        if (text.length() > MAX_DIGITS) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text);
    }

    /** Takes an unsigned byte as well as a signed one, as Gson and Jackson do. */
    private static byte octet(String text) {
        int value = decimal(text).intValueExact();
        if (value < Byte.MIN_VALUE || value > 255) {
            throw new NumberFormatException();
        }
        return (byte) value;
    }

    private static double finite(double value) {
        if (Double.isInfinite(value)) {
            throw new NumberFormatException();
        }
        return value;
    }

    private static Date date(String text) {
        return Date.from(text.matches("-?[0-9]+") ? Instant.ofEpochMilli(Long.parseLong(text)) : Instant.parse(text));
    }

    private static boolean bool(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException();
        }
        return Boolean.parseBoolean(text);
    }

    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
        Class<?> raw = type.getRawType();
        Class<?> boxed = ZoneId.class.isAssignableFrom(raw)
                ? ZoneId.class
                : MethodType.methodType(raw).wrap().returnType();
        Function<String, Object> reader = READERS.get(boxed);
        return reader == null ? null : new Adapter<>(raw, reader);
    }

    private static final class Adapter<T> extends TypeAdapter<T> {
        private final Class<?> type;
        private final Function<String, Object> reader;

        Adapter(Class<?> type, Function<String, Object> reader) {
            this.type = type;
            this.reader = reader;
        }

        @Override
        @SuppressWarnings("unchecked") // The table pairs each class with its reader.
        public @Nullable T read(JsonReader in) throws IOException {
            JsonToken token = in.peek();
            if (token == JsonToken.NULL && !type.isPrimitive()) {
                in.nextNull();
                return null;
            }
            try {
                return (T)
                        reader.apply(token == JsonToken.BOOLEAN ? String.valueOf(in.nextBoolean()) : in.nextString());
            } catch (IllegalArgumentException | IllegalStateException | ArithmeticException | DateTimeException e) {
                if (e instanceof IllegalStateException) {
                    // Consume the value, so that the error's position always refers to the reader's previous value.
                    in.skipValue();
                }
                throw JsonFailure.mismatch(token.name(), type, null);
            }
        }

        @Override
        public void write(JsonWriter out, @Nullable T value) throws IOException {
            DateTimeFormatter format = FORMATS.get(type);
            if (value instanceof Number number) {
                out.value(number);
            } else if (value instanceof Boolean flag) {
                out.value(flag);
            } else if (value instanceof Date date) {
                out.value(date.toInstant().toString());
            } else if (format != null && value instanceof Temporal time) {
                out.value(format.format(time));
            } else {
                out.value(value == null ? null : value.toString());
            }
        }
    }
}
