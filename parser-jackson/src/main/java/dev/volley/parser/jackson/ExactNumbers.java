package dev.volley.parser.jackson;

import dev.volley.spi.json.JsonBodyParser;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.util.JsonParserDelegate;

/**
 * Presents a number that a double would round as a BigDecimal, so that a tree or a map keeps its digits. All other
 * numbers stay the Doubles that applications expect, which Jackson's own switch for decimals would change too.
 */
final class ExactNumbers extends JsonParserDelegate {
    private ExactNumbers(JsonParser parser) {
        super(parser);
    }

    static JsonParser of(JsonParser parser) {
        return new ExactNumbers(parser);
    }

    private boolean needsDecimal() {
        return hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !JsonBodyParser.fitsDouble(getString());
    }

    @Override
    public NumberType getNumberType() {
        return needsDecimal() ? NumberType.BIG_DECIMAL : super.getNumberType();
    }

    @Override
    public NumberTypeFP getNumberTypeFP() {
        return needsDecimal() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
    }

    @Override
    public Number getNumberValue() {
        return needsDecimal() ? getDecimalValue() : super.getNumberValue();
    }

    @Override
    public Object getNumberValueDeferred() {
        return needsDecimal() ? getDecimalValue() : super.getNumberValueDeferred();
    }

    @Override
    public double getDoubleValue() {
        return finite(super.getDoubleValue(), double.class);
    }

    @Override
    public float getFloatValue() {
        return (float) finite(super.getFloatValue(), float.class);
    }

    private double finite(double value, Class<?> type) {
        if (Double.isInfinite(value)) {
            throw new InputCoercionException(this, "out of range", currentToken(), type);
        }
        return value;
    }
}
