package org.megmark.cli;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.megmark.format.Json;
import org.megmark.numeric.Blas;

/**
 * Preloads OpenBLAS and Jackson on a spare core while the arguments are parsed. Only the commands
 * on one recording gain by it: they are short, and certain to need them.
 */
final class HeadStart {
  private static final Set<String> COMMANDS = Set.of("features", "clean", "assess");

  private final CompletableFuture<@Nullable Void> loading;

  private HeadStart(CompletableFuture<@Nullable Void> loading) {
    this.loading = loading;
  }

  static HeadStart begin(String... args) {
    boolean wanted = args.length > 2 && COMMANDS.contains(args[0]);
    return new HeadStart(
        wanted
            ? CompletableFuture.runAsync(HeadStart::load)
            : CompletableFuture.completedFuture(null));
  }

  /**
   * Lets no process end inside a library's loader. A failure is told by whoever needs the library.
   */
  void await() {
    loading.exceptionally(failure -> null).join();
  }

  private static void load() {
    Blas.load();
    Json.write(Map.of("ready", new double[1]));
  }
}
