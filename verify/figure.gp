# The axes of a case's plot. Given: heading, x_label, y_label, log_x, log_y, x_min, x_max and
# convergence. The curves and marks follow.
set title heading
set xlabel x_label offset 0, 0.6
set ylabel y_label
set key below font ",10"
set autoscale xfix
set format "%h"
if (log_x) { set logscale x }
if (log_y) { set logscale y }
if (x_min < x_max) { set xrange [x_min:x_max] }
if (log_y == 0) { set autoscale yfix; set offsets 0, 0, graph 0.05, graph 0.05 }
if (convergence) { set offsets graph 0.06, graph 0.06, 0, 0 }
mark_style = 'nohead dashtype 2 linecolor rgb ink front'
mark_text = 'right rotate by 90 offset -1, 0 font ",9" textcolor rgb ink front'
