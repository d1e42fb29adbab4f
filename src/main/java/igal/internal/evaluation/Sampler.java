package igal.internal.evaluation;

import igal.internal.expression.Expr;
import igal.internal.kernel.Derivatives;
import igal.internal.parallel.Workers;
import igal.internal.problem.Form;
import igal.internal.problem.Inputs;
import igal.internal.problem.Variables;
import igal.internal.space.Field;
import igal.internal.spline.Tile;
import igal.internal.spline.Tiling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas of the position and of a field's derivatives on grids in one patch. Formulas are built from x, y
 * and z (variables 0 to 2), {@link #of} and {@link #volume}. Derivatives are not finite where the map is singular.
 */
public final class Sampler {
    /** Takes the formulas' values on one plane of a tile, laid out as {@link Tile} says. Planes come in order. */
    @FunctionalInterface
    public interface Sink {
        void accept(int tileIndex, Tile tile, int plane, double[][] values);
    }

    private final Field field;
    private final Chart chart;
    private final List<Field> others;

    /** {@code inputs} are those of any data in the formulas. */
    public Sampler(Field field, Inputs inputs, int patch) {
        this(field, List.of(), inputs, patch);
    }

    /** With other fields of the same kind beside it: on any mesh, and {@link Field#whole}. */
    public Sampler(Field field, List<Field> others, Inputs inputs, int patch) {
        this.field = field;
        this.others = others;
        chart = new Chart(field.geometry(), inputs, patch);
    }

    private int firstVariable(int other) {
        return Variables.SAMPLED + (other + 1) * (field.space().components() * Derivatives.COUNT + 3);
    }

    /** A linear form of one of the other fields. */
    public Expr ofOther(int other, Form form) {
        return chart.of(form, List.of(), others.get(other), firstVariable(other));
    }

    public Chart chart() {
        return chart;
    }

    /** |det J|. */
    public Expr volume() {
        return chart.volume();
    }

    /** A linear form of the field. */
    public Expr of(Form form) {
        return of(form, List.of());
    }

    /** A linear form of the field whose coefficients use a normal, from {@link Chart#normal}. */
    public Expr of(Form form, List<Expr> normal) {
        return chart.of(form, normal, field, Variables.SAMPLED);
    }

    /** Compiles formulas, for use on any number of grids. */
    public Compiled compile(List<Expr> formulas) {
        return new Compiled(chart.place(formulas, List.of()));
    }

    List<GridSweep.Source> sources(Lattice lattice) {
        List<GridSweep.Source> sources = new ArrayList<>(List.of(chart.on(lattice)));
        for (int o = 0; o < others.size(); o++) {
            sources.add(chart.source(others.get(o), lattice, firstVariable(o)));
        }
        sources.add(chart.source(field, lattice, Variables.SAMPLED));
        return sources;
    }

    /** Compiled formulas. Grids must not be empty, and must lie within this rank's {@link Field#breaks}. */
    public final class Compiled {
        private final List<Expr> formulas;
        private final Map<BitSet, Stages> compiled = new ConcurrentHashMap<>();

        private Compiled(List<Expr> formulas) {
            this.formulas = formulas;
        }

        /** Every formula at every point of a small grid, first axis fastest. */
        public double[][] all(Lattice lattice) {
            return new GridSweep(sources(lattice), formulas, compiled).all();
        }

        /** The number of tiles that {@link #run} makes of a grid. */
        public int tiles(Lattice lattice) {
            return Tiling.tiles(lattice.points());
        }

        /** Streams a grid of any size through the sink, tiles in parallel. */
        public void run(Lattice lattice, Workers workers, Sink sink) {
            GridSweep sweep = new GridSweep(sources(lattice), formulas, compiled);
            GridSweep.@Nullable Cursor[] cursors = new GridSweep.Cursor[workers.threads()];
            workers.forEach(sweep.tiles(), (worker, index) -> {
                GridSweep.Cursor cursor = cursors[worker];
                if (cursor == null) {
                    cursor = sweep.new Cursor();
                    cursors[worker] = cursor;
                }
                Tile tile = cursor.start(index);
                for (int k = 0; k < tile.z().count(); k++) {
                    sink.accept(index, tile, k, cursor.plane(k));
                }
            });
        }
    }
}
