package org.megmark.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/**
 * megmark's JSON: records by their components in snake case, enums in lower case, and {@code null}
 * for a number that is not finite. A {@code null} reads back into a {@code double} as NaN.
 */
@Internal
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          // Python writes a missing number as NaN, also into sidecars.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .addModule(
              new SimpleModule()
                  .addDeserializer(double.class, new NumberReader())
                  .addDeserializer(double[].class, new NumbersReader()))
          .build();

  private Json() {}

  /** Indented text that ends with a line break. */
  public static String write(Object value) {
    return write(value, true) + "\n";
  }

  /** Text on one line. */
  public static String compact(Object value) {
    return write(value, false);
  }

  /** The value as it would be read from its text. */
  public static JsonNode tree(Object value) {
    return read(compact(value), JsonNode.class);
  }

  /** Parses text; the caller adds the file to an error with {@link InputException#at}. */
  public static <T> T read(String text, Class<T> type) {
    try {
      return MAPPER.readValue(text, type);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new InputException(
          "the JSON is not valid" + line + " (" + e.getOriginalMessage() + ")",
          "repair the file or restore it from a copy");
    }
  }

  private static String write(Object value, boolean indent) {
    StringWriter text = new StringWriter();
    try (JsonGenerator plain = MAPPER.createGenerator(text)) {
      if (indent) {
        plain.setPrettyPrinter(
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      MAPPER.writeValue(new FiniteWriter(plain), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static final class FiniteWriter extends JsonGeneratorDelegate {
    FiniteWriter(JsonGenerator target) {
      super(target, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (Double.isFinite(value)) {
        delegate.writeNumber(value);
      } else {
        delegate.writeNull();
      }
    }

    @Override
    public void writeArray(double[] values, int offset, int length) throws IOException {
      writeStartArray(values, length);
      for (int i = offset; i < offset + length; i++) {
        writeNumber(values[i]);
      }
      writeEndArray();
    }
  }

  private static final class NumberReader extends JsonDeserializer<Double> {
    @Override
    public Double deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.getDoubleValue();
    }

    @Override
    public Double getNullValue(DeserializationContext context) {
      return Double.NaN;
    }
  }

  private static final class NumbersReader extends JsonDeserializer<double[]> {
    @Override
    public double[] deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return Arrays.stream(context.readValue(parser, Double[].class))
          .mapToDouble(value -> value == null ? Double.NaN : value)
          .toArray();
    }
  }
}
