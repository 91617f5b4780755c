package io.fleetmend.intake.input;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whether a part works, from whichever column says so. */
final class Condition {
    private static final Set<String> YES = words("yes,y,true,t,1,ja,oui,si,sí,예,네,참");
    private static final Set<String> NO = words("no,n,false,0,nein,non,아니오,아니요,거짓");
    private static final Set<String> WORKS = words(
            "ok,okay,good,working,serviceable,operational,running,in service,pass,suspended,suspension,censored,survived,s,정상,양호");
    private static final Set<String> FAILS = words(
            "failed,fail,failure,broken,faulty,defective,dead,bad,damaged,missing,unserviceable,u/s,inop,not ok,nok,not working,고장,불량");

    private final Table table;
    private final Column column;
    private @Nullable Boolean besideT;

    private Condition(Table table, Column column) {
        this.table = table;
        this.column = column;
    }

    /** By the first of these columns that the table fills, or null if there is none. */
    static @Nullable Condition in(Table table, Column... columns) {
        List<Column> used = Stream.of(columns).filter(table::uses).toList();
        used.stream().skip(1).forEach(other -> table.notePreferred(used.get(0), other));
        return used.isEmpty() ? null : new Condition(table, used.get(0));
    }

    /** Null after a fault. "OK" and "failed" mean the same under any heading; "yes" and "1" do not. */
    @Nullable
    Boolean works(Row row) {
        String word = row.word(column);
        if (word == null) {
            return null;
        }
        if (word.equals("f")) {
            return byLetterF(row);
        }
        if (WORKS.contains(word) || FAILS.contains(word)) {
            return WORKS.contains(word);
        }
        if (!YES.contains(word) && !NO.contains(word)) {
            row.fault(
                    column,
                    NearestName.quote(word) + " does not say whether the part works; "
                            + NearestName.of(word, List.of("working", "failed", "broken", "true", "false"))
                                    .map(meant -> "did you mean \"" + meant + "\"?")
                                    .orElse("write yes, no, ok or failed"));
            return null;
        }
        if (column.equals(Columns.STATUS)) {
            row.faultOnce(
                    column,
                    "sense",
                    NearestName.quote(word) + " could mean working or failed here; give "
                            + row.flagToRead(column, Columns.WORKING) + " or "
                            + row.flagToRead(column, Columns.FAILED));
            return null;
        }
        return YES.contains(word) != column.equals(Columns.FAILED);
    }

    /** F is short for "failure" beside S for "suspension", and for "false" beside T. Under "failed" the two differ. */
    private @Nullable Boolean byLetterF(Row row) {
        if (!column.equals(Columns.FAILED)) {
            return false;
        }
        if (besideT == null) {
            besideT = hasWord("t");
            if (besideT == hasWord("s")) {
                row.fault(column, "\"F\" could mean false or failure; write yes and no instead");
            }
        }
        return besideT;
    }

    private boolean hasWord(String word) {
        return table.rows().stream().anyMatch(row -> row.is(column, word));
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(",", -1));
    }
}
