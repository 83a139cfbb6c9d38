package org.scmlink.internal.key;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.text.Numbers;

/**
 * A scenario key. Each is declared once, in the class that reads it, with its help, default and range:
 * {@code Key.at("channel.m", "The shape.").live().number(1, 0.5, 1000)}.
 */
public abstract sealed class Key permits ChoiceKey, CountKey, FlagKey, NumberKey, TableKey, TextKey {
    private final String path;
    private final Declaration declared;
    private final @Nullable Object fallback;

    /** What all keys have, on the way to one of a type. */
    public static final class Declaration {
        private final String path;
        private final String help;
        private boolean live;
        private boolean quiet;
        private boolean tabular;
        private @Nullable Key replaced;
        private String symbol = "";
        private double leastPlausible;
        private String likelyUnit = "";

        private Declaration(String path, String help) {
            this.path = path;
            this.help = help;
        }

        /** The key may change on a running link, as it leaves the size and meaning of frames alone. */
        public Declaration live() {
            live = true;
            return this;
        }

        /** A resolved scenario leaves the key out while it has its default, so older scenarios print as they did. */
        public Declaration quiet() {
            quiet = true;
            return this;
        }

        /** The key says the same as another in a different form, and an override of one removes the other. */
        public Declaration insteadOf(Key usual) {
            replaced = usual;
            return this;
        }

        /** The letter by which formulas and descriptions call the key. */
        public Declaration symbol(String letter) {
            symbol = letter;
            return this;
        }

        /** A smaller size than this, other than 0, was probably meant in another unit, and gets a warning. */
        public Declaration doubtedBelow(double least, String unit) {
            leastPlausible = least;
            likelyUnit = unit;
            return this;
        }

        /** A null default makes the key optional or required, as its reader decides. */
        public CountKey count(@Nullable Long fallback, long least, long most) {
            return new CountKey(this, fallback, least, most);
        }

        public NumberKey number(@Nullable Double fallback, double least, double most) {
            return new NumberKey(this, fallback, least, most, false);
        }

        public NumberKey numberOrInfinity(@Nullable Double fallback, double least, double most) {
            return new NumberKey(this, fallback, least, most, true);
        }

        public FlagKey flag(boolean fallback) {
            return new FlagKey(this, fallback);
        }

        public <K extends Kind> ChoiceKey<K> choice(String fallback, List<K> kinds) {
            return new ChoiceKey<>(this, fallback, kinds);
        }

        public TableKey table() {
            tabular = true;
            return new TableKey(this);
        }

        public TextKey text() {
            return new TextKey(this, false);
        }

        /** The path of a file that is too large to be listed in a resolved scenario. */
        public TextKey path() {
            return new TextKey(this, true);
        }

        /** One number, or in its place a table. */
        public NumberKey numberOrTable(double fallback, double least, double most) {
            tabular = true;
            return number(fallback, least, most);
        }
    }

    Key(Declaration declaration, @Nullable Object fallback) {
        path = declaration.path;
        declared = declaration;
        this.fallback = fallback;
    }

    public static Declaration at(String path, String help) {
        return new Declaration(path, help);
    }

    /** The default as a resolved scenario shows it. */
    public final Optional<Object> fallback() {
        return Optional.ofNullable(fallback);
    }

    /** The values that the key takes, in words; empty where the help says it. */
    public abstract String range();

    /** The keys that have an effect only with some value of this one. */
    public List<Key> dependants() {
        return List.of();
    }

    public final String help() {
        return declared.help;
    }

    /** Empty for a key at the top. */
    public final String section() {
        return path.substring(0, Math.max(0, path.indexOf('.')));
    }

    /** The name within the key's section. */
    public final String leaf() {
        return path.substring(path.indexOf('.') + 1);
    }

    /** The name in result rows, where underscores keep it valid in MATLAB. */
    public final String column() {
        return path.replace('.', '_');
    }

    /** A resolved value in words, such as "T = 3". */
    public final String describe(Object value) {
        return (declared.symbol.isEmpty() ? leaf() : declared.symbol) + " = "
                + (value instanceof Double number ? Numbers.brief(number) : value);
    }

    /** The warning for a resolved value that is plausible only in another unit. */
    public final Optional<String> doubt(Object value) {
        double size = (value instanceof List<?> list ? list.stream() : Stream.of(value))
                .mapToDouble(item -> item instanceof Double number ? Math.abs(number) : 0)
                .max()
                .orElse(0);
        return size > 0 && size < declared.leastPlausible
                ? Optional.of("warning: " + path + (value instanceof List<?> ? " reaches only " : " is only ")
                        + Numbers.brief(size) + "; was that meant in " + declared.likelyUnit + "?")
                : Optional.empty();
    }

    public final boolean takesTable() {
        return declared.tabular;
    }

    public final boolean isLive() {
        return declared.live;
    }

    public final boolean isLeftOutAt(Object value) {
        return declared.quiet && fallback().equals(Optional.of(value));
    }

    /** The usual key for what this one says. */
    public final Key usual() {
        return Objects.requireNonNullElse(declared.replaced, this);
    }

    @Override
    public final String toString() {
        return path;
    }
}
