package dev.volley.parser.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import dev.volley.spi.json.JsonBodyParser;
import java.io.IOException;

/** Presents a number that a double would round as a BigDecimal, and refuses one that would become infinite. */
final class ExactNumbers extends JsonParserDelegate {
    private ExactNumbers(JsonParser parser) {
        super(parser);
    }

    static JsonParser of(JsonParser parser) {
        return new ExactNumbers(parser);
    }

    private boolean needsDecimal() throws IOException {
        return hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !JsonBodyParser.fitsDouble(getText());
    }

    @Override
    public NumberType getNumberType() throws IOException {
        return needsDecimal() ? NumberType.BIG_DECIMAL : super.getNumberType();
    }

    @Override
    public NumberTypeFP getNumberTypeFP() throws IOException {
        return needsDecimal() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
    }

    @Override
    public Number getNumberValue() throws IOException {
        return needsDecimal() ? getDecimalValue() : super.getNumberValue();
    }

    @Override
    public Object getNumberValueDeferred() throws IOException {
        return needsDecimal() ? getDecimalValue() : super.getNumberValueDeferred();
    }

    @Override
    public double getDoubleValue() throws IOException {
        return finite(super.getDoubleValue(), double.class);
    }

    @Override
    public float getFloatValue() throws IOException {
        return (float) finite(super.getFloatValue(), float.class);
    }

    private double finite(double value, Class<?> type) throws IOException {
        if (Double.isInfinite(value)) {
            throw new InputCoercionException(this, "out of range", currentToken(), type);
        }
        return value;
    }
}
