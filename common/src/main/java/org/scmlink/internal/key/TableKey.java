package org.scmlink.internal.key;

import org.scmlink.internal.text.NumberTable;

/**
 * A key that holds rows of numbers, inline or in a file. A resolved scenario lists the rows themselves, so nodes,
 * Spark workers and stored results never depend on the file.
 */
public final class TableKey extends Key {
    TableKey(Declaration declaration) {
        super(declaration, null);
    }

    /** The owner keeps the rows in the form that a resolved scenario is to show. */
    public NumberTable read(Values values) {
        NumberTable table = (NumberTable) values.typed(this);
        if (table.rows().isEmpty()) {
            throw values.error(this, "has no rows");
        }
        return table;
    }

    @Override
    public String range() {
        return "a list, or a file's path";
    }
}
