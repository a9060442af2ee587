package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.function.Consumer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Zeroed memory outside the heap. It counts against the JVM's limit for direct buffers. */
final class NativeMemory {
  private static final Consumer<ByteBuffer> RELEASE = findRelease();

  private final ByteBuffer bytes;
  private @Nullable DoubleBuffer doubles;

  /** Found on first use, which leaves the native library unloaded until it is needed. */
  private volatile long address;

  NativeMemory(long count) {
    require(count <= Integer.MAX_VALUE / Double.BYTES, "%d values exceed one matrix's 2 GB", count);
    bytes =
        ByteBuffer.allocateDirect((int) Math.max(1, count) * Double.BYTES)
            .order(ByteOrder.nativeOrder());
    doubles = bytes.asDoubleBuffer();
  }

  DoubleBuffer doubles() {
    DoubleBuffer open = doubles;
    if (open == null) {
      throw new IllegalStateException("the matrix is closed");
    }
    return open;
  }

  /** The same memory as twice as many values of single precision. */
  FloatBuffer floats() {
    require(doubles != null, "the matrix is closed");
    return bytes.asFloatBuffer();
  }

  /** A pointer to one value. The binding reads it several times faster than a buffer. */
  DoublePointer pointer(int offset) {
    DoubleBuffer open = doubles();
    long start = address;
    if (start == 0) {
      start = new Pointer(open).address();
      address = start;
    }
    return new Place(open, start + (long) offset * Double.BYTES);
  }

  synchronized void free() {
    if (doubles != null) {
      doubles = null;
      RELEASE.accept(bytes);
    }
  }

  /** Java 17 has no public way to free a buffer; without this one the collector does it later. */
  private static Consumer<ByteBuffer> findRelease() {
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field field = type.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      Object unsafe = field.get(null);
      java.lang.reflect.Method release = type.getMethod("invokeCleaner", ByteBuffer.class);
      return buffer -> {
        try {
          release.invoke(unsafe, buffer);
        } catch (ReflectiveOperationException e) {
          // Refused by this runtime: left to the collector.
        }
      };
    } catch (ReflectiveOperationException | RuntimeException e) {
      return buffer -> {};
    }
  }

  /** An address that keeps the collector from freeing its buffer during a native call. */
  private static final class Place extends DoublePointer {
    @SuppressWarnings("UnusedVariable")
    private final DoubleBuffer owner;

    Place(DoubleBuffer owner, long address) {
      this.owner = owner;
      this.address = address;
    }
  }
}
