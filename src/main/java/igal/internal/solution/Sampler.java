package igal.internal.solution;

import igal.internal.discretization.Chart;
import igal.internal.discretization.Lattice;
import igal.internal.discretization.Sweep;
import igal.internal.expression.Expr;
import igal.internal.kernel.Derivatives;
import igal.internal.parallel.Workers;
import igal.internal.problem.Form;
import igal.internal.spline.Tile;
import java.util.List;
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
    private final int patch;
    private final Chart chart;

    public Sampler(Field field, int patch) {
        this.field = field;
        this.patch = patch;
        chart = new Chart(field.geometry().patches().get(patch), 0);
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
        int components = field.space().components();
        Expr[] terms = chart.pullBack(form, components, normal);
        Expr[] shift = new Expr[components];
        for (int c = 0; c < components; c++) {
            double[] affine = field.shift()[patch][c];
            shift[c] = Expr.of(affine[0]);
            for (int axis = 0; axis < field.space().dimension(); axis++) {
                shift[c] = shift[c].plus(Expr.variable(axis).times(affine[1 + axis]));
            }
        }
        Expr sum = chart.place(form.apply(List.of(shift)), normal);
        for (int term = 0; term < components * Derivatives.COUNT; term++) {
            sum = sum.plus(terms[term].times(Expr.variable(Chart.FREE_VARIABLE + term)));
        }
        return sum;
    }

    /** Compiles formulas, for use on any number of grids. */
    public Compiled compile(List<Expr> formulas) {
        return new Compiled(new Sweep(sources(Lattice.of(patch)), chart.place(formulas, List.of())));
    }

    private List<Sweep.Source> sources(Lattice lattice) {
        Sweep.Source own = new Sweep.Source(
                lattice,
                field.space().patches().get(patch),
                field.gathered(),
                field.window(patch),
                field.space().components(),
                Chart.FREE_VARIABLE);
        return List.of(chart.on(lattice), own);
    }

    /** Compiled formulas. Grids must not be empty, and must lie within this rank's {@link Field#breaks}. */
    public final class Compiled {
        private final Sweep prototype;

        private Compiled(Sweep prototype) {
            this.prototype = prototype;
        }

        /** Every formula at every point of a small grid, first axis fastest. */
        public double[][] all(Lattice lattice) {
            return prototype.on(sources(lattice)).all();
        }

        /** The number of tiles that {@link #run} makes of a grid. */
        public int tiles(Lattice lattice) {
            return lattice.tiling(field.space().patches().get(patch)).tiles();
        }

        /** Streams a grid of any size through the sink, tiles in parallel. */
        public void run(Lattice lattice, Workers workers, Sink sink) {
            Sweep sweep = prototype.on(sources(lattice));
            Sweep.@Nullable Cursor[] cursors = new Sweep.Cursor[workers.threads()];
            workers.forEach(sweep.tiles(), (worker, index) -> {
                Sweep.Cursor cursor = cursors[worker];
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
