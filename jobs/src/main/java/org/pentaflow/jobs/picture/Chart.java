package org.pentaflow.jobs.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;

/** Curves over one pair of axes. */
public final class Chart {
    private static final int WIDTH = 640;
    private static final int LEFT = 80;
    private static final int RIGHT = 620;
    private static final int TOP = 28;
    private static final int BOTTOM = 280;
    private static final int LINE = 18;
    private static final int MOST_MARKED = 16;

    /** Over all curves. */
    private static final int MOST_POINTS = 3000;

    /** Okabe and Ito's palette, which readers with colour blindness can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private record Curve(String name, double[] xs, double[] ys, boolean joined) {}

    private final String xLabel;
    private final String yLabel;
    private final List<Curve> curves = new ArrayList<>();
    private boolean logX;
    private boolean logY;

    public Chart(String xLabel, String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Chart logarithmic(boolean inX, boolean inY) {
        logX = inX;
        logY = inY;
        return this;
    }

    public Chart line(String name, double[] xs, double[] ys) {
        curves.add(new Curve(name, xs, ys, true));
        return this;
    }

    public Chart points(String name, double[] xs, double[] ys) {
        curves.add(new Curve(name, xs, ys, false));
        return this;
    }

    public String svg() {
        Axis x = Axis.around(curves.stream().flatMapToDouble(curve -> DoubleStream.of(curve.xs())), logX);
        Axis y = Axis.around(curves.stream().flatMapToDouble(curve -> DoubleStream.of(curve.ys())), logY);
        Svg svg = new Svg(WIDTH, BOTTOM + 50 + (curves.size() + 1) / 2 * LINE);
        for (double tick : x.ticks()) {
            svg.add("<path d='M%.1f %dV%d' stroke='#ddd'/>", across(x, tick), TOP, BOTTOM);
            svg.text(across(x, tick), BOTTOM + LINE, "middle", Places.number(tick));
        }
        for (double tick : y.ticks()) {
            svg.add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, down(y, tick), RIGHT);
            svg.text(LEFT - 6, down(y, tick) + 4, "end", Places.number(tick));
        }
        svg.add("<path d='M%d %dV%dH%d' stroke='#444' fill='none'/>", LEFT, TOP, BOTTOM, RIGHT);
        svg.text(RIGHT, BOTTOM + 2 * LINE, "end", xLabel);
        svg.text(LEFT, TOP - 10, "start", yLabel);
        for (int k = 0; k < curves.size(); k++) {
            String colour = COLOURS.get(k % COLOURS.size());
            draw(svg, thinned(curves.get(k), Math.max(50, MOST_POINTS / curves.size())), x, y, colour);
            int left = LEFT + k % 2 * (RIGHT - LEFT) / 2;
            int top = BOTTOM + 56 + k / 2 * LINE;
            svg.add("<circle cx='%d' cy='%d' r='5' fill='%s'/>", left, top - 4, colour);
            svg.text(left + 12, top, "start", curves.get(k).name());
        }
        return svg.finish();
    }

    /** Keeps the lowest and the highest point of each run of points, so that no peak is lost. */
    private static Curve thinned(Curve curve, int most) {
        int count = curve.xs().length;
        if (count <= most) {
            return curve;
        }
        int run = 2 * count / most + 1;
        int[] kept = IntStream.iterate(0, first -> first < count, first -> first + run)
                .flatMap(first -> {
                    int lowest = first;
                    int highest = first;
                    for (int k = first; k < Math.min(count, first + run); k++) {
                        lowest = curve.ys()[k] < curve.ys()[lowest] ? k : lowest;
                        highest = curve.ys()[k] > curve.ys()[highest] ? k : highest;
                    }
                    return IntStream.of(Math.min(lowest, highest), Math.max(lowest, highest));
                })
                .toArray();
        return new Curve(
                curve.name(),
                IntStream.of(kept).mapToDouble(k -> curve.xs()[k]).toArray(),
                IntStream.of(kept).mapToDouble(k -> curve.ys()[k]).toArray(),
                curve.joined());
    }

    private static void draw(Svg svg, Curve curve, Axis x, Axis y, String colour) {
        StringBuilder path = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        boolean gap = true;
        for (int k = 0; k < curve.xs().length; k++) {
            double left = across(x, curve.xs()[k]);
            double top = down(y, curve.ys()[k]);
            boolean shown = Double.isFinite(left + top);
            if (shown) {
                String place = Math.round(10 * left) / 10.0 + " " + Math.round(10 * top) / 10.0;
                path.append(gap ? 'M' : 'L').append(place);
                dots.append('M').append(place).append("h0");
            }
            gap = !shown;
        }
        if (curve.joined()) {
            svg.add("<path d='%s' stroke='%s' stroke-width='1.6' fill='none'/>", path, colour);
        }
        if (!curve.joined() || curve.xs().length <= MOST_MARKED) {
            svg.add(
                    "<path d='%s' stroke='%s' stroke-width='%d' stroke-linecap='round'/>",
                    dots, colour, curve.xs().length > 4 * MOST_MARKED ? 4 : 6);
        }
    }

    private static double across(Axis axis, double value) {
        return LEFT + (RIGHT - LEFT) * axis.share(value);
    }

    private static double down(Axis axis, double value) {
        return BOTTOM - (BOTTOM - TOP) * axis.share(value);
    }
}
