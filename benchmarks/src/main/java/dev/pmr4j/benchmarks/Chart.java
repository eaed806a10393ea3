package dev.pmr4j.benchmarks;

import java.util.List;
import java.util.Locale;

/** Draws each comparison as a bar on a logarithmic scale, where 1× is the peer's speed. */
final class Chart {
  private static final int WIDTH = 900;
  private static final int ROW_HEIGHT = 24;
  private static final int TOP = 56;
  private static final int LABEL_END = 430;
  private static final int PARITY = 600;
  private static final double PIXELS_PER_DOUBLING = 55;

  private Chart() {}

  static String toSvg(List<Report.Row> rows) {
    int bottom = TOP + rows.size() * ROW_HEIGHT;
    StringBuilder svg = new StringBuilder();
    svg.append(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
            <rect width="100%%" height="100%%" fill="#fff"/>
            <text x="16" y="24" font-size="15" font-weight="bold">Speed of pmr4j as a multiple of its peer's (further right is faster)</text>
            """,
            WIDTH,
            bottom + 12));
    for (double speed = 0.25; speed <= 16; speed *= 2) {
      svg.append(
          String.format(
              Locale.ROOT,
              """
              <path d="M%1$.0f %2$dV%3$d" stroke="%4$s"/><text x="%1$.0f" y="%5$d" text-anchor="middle" fill="#555">%6$s×</text>
              """,
              x(speed),
              TOP - 4,
              bottom,
              speed == 1 ? "#333" : "#ddd",
              TOP - 9,
              speed < 1 ? "1/" + (int) (1 / speed) : (int) speed));
    }
    for (int i = 0; i < rows.size(); i++) {
      svg.append(bar(rows.get(i), TOP + i * ROW_HEIGHT));
    }
    return svg.append("</svg>\n").toString();
  }

  private static String bar(Report.Row row, int y) {
    double end = Math.clamp(x(row.speed()), LABEL_END + 10, WIDTH - 60);
    return String.format(
        Locale.ROOT,
        """
        <text x="%d" y="%d" text-anchor="end">%s <tspan fill="#666">vs %s</tspan></text>
        <rect x="%.0f" y="%d" width="%.0f" height="16" fill="%s"/><text x="%.0f" y="%d">%.2f×</text>
        """,
        LABEL_END,
        y + 16,
        row.work(),
        row.peer(),
        Math.min(end, PARITY),
        y + 3,
        Math.abs(end - PARITY),
        row.speed() >= 1 ? "#1f77b4" : "#e08a1e",
        Math.max(end, PARITY) + 6,
        y + 16,
        row.speed());
  }

  private static double x(double speed) {
    return PARITY + PIXELS_PER_DOUBLING * Math.log(speed) / Math.log(2);
  }
}
