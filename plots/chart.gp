# One line chart. Given: its left, bottom, columns and rows in pixels; `count` data blocks $seriesN
# with labels[N], marked[N], black[N] and limits[N]; whether it is a `sequence`, has its `key_below`, or is
# `first`; whether it is `banded` by the x, y and error of $band;
# and for each of x and y, _label, _log, _unit, _low and _high, with its ticks already set.
set margins screen across(left + 92), screen across(left + columns - 22), \
            screen up(bottom + 56), screen up(bottom + rows - 10)
unset logscale
set xrange [x_low:x_high]
set yrange [y_low:y_high]
if (x_log) { set logscale x }
if (y_log) { set logscale y }
set tics font ",10"
set xlabel x_label offset 0, 0.4
set ylabel ""
set label 1 y_label at screen across(left + 16), up(bottom + 23 + rows / 2) center rotate by 90
unset colorbox

set key default
set key Left reverse samplen 1.6 font ",10" top right
if (key_below) { set key bottom }
if (sequence) {
    set key vertical maxrows 1 center top at screen 0.5, up(height - 34) width 1
    if (!first) { unset key }
}
do for [i = 1:count] {
    if (sequence) {
        set style line i linewidth 2 pointtype 7 linecolor palette fraction 0.9 * (i - 1) / (count > 1 ? count - 1 : 1)
    } else {
        set style line i linetype i linewidth 2 pointtype 7
    }
    if (black[i]) { set style line i linewidth 1 linecolor rgb "black" }
    if (limits[i]) { set style line i pointtype 10 linecolor rgb "#6b7280" }
}

# A value that is not positive falls far below a logarithmic axis, so the line drops out of view.
shown(y) = y_log && y <= 0 ? 1e-30 * y_low : y * y_unit
within(y) = y < y_low ? y_low : y > y_high ? y_high : y
band = "$band using ($1 * x_unit):(within(($2 - $3) * y_unit)):(within(($2 + $3) * y_unit)) \
        with filledcurves linestyle 1 fillstyle transparent solid 0.2 noborder notitle, "
curves = 'for [i = 1:count] sprintf("$series%d", i) using ($1 * x_unit):(shown($2)) \
          with linespoints linestyle i pointsize (limits[i] ? 1 : marked[i] ? 0.55 : 0) title labels[i]'
eval "plot NaN notitle, " . (banded ? band : "") . curves
