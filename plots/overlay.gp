# One chart of data over a model, against time. Given: its frame's left, right, bottom and top in
# pixels; x_low, x_high, y_low, y_high, and whether each is _log; x_label, y_label and a `note`;
# whether it is `keyed`, at `key_place` across it;
# $model, of time, value, whether the run covers it, and its thermal part; whether to show those
# `parts`; and $data, of time,
# value, the ends of its error bar, whether it is a limit, whether it is covered, and its band.
# `present` has a 1 for each band with a detection, and `limits` and `gaps` say if there are any.
set margins screen across(left), screen across(right), screen up(bottom), screen up(top)
unset logscale
set xrange [x_low:x_high]
set yrange [y_low:y_high]
if (x_log) { set logscale x }
if (y_log) { set logscale y }
set xlabel x_label offset 0, 0.3
set label 1 y_label at screen across(left - 62), up(0.5 * (bottom + top)) center rotate by 90
set label 2 note at graph 1, 1 right offset -1.2, -1.1 font ",12" textcolor rgb ink front
set errorbars 0
unset key
if (keyed) { set key at graph key_place, 0.03 center bottom }
if (keyed && parts) { set key at graph 0.99, 0.98 right top }

array names[5] = ["below 2 GHz", "2 to 5 GHz", "5 GHz to 1 THz", "infrared to ultraviolet", "X-rays"]
array colours[5] = ["#cc79a7", "#d55e00", "#e69f00", "#009e73", "#0072b2"]
array marks[5] = [13, 7, 5, 9, 7]

within(y) = y < y_low ? y_low : y > y_high ? y_high : y
shown(y) = y_log && y <= 0 ? 1e-30 * y_low : y
detected(band) = $5 == 0 && $7 == band ? $1 : NaN
plot NaN notitle, \
     $model using 1:(parts ? shown($4) : NaN) with lines linewidth 7 linecolor rgb "#f4b6ae" \
         title (parts ? "thermal" : ""), \
     $model using 1:(parts ? shown($2 - $4) : NaN) with lines linewidth 7 linecolor rgb "#bcdcf2" \
         title (parts ? "afterglow" : ""), \
     $data using ($5 > 0 ? $1 : NaN):2 with points pointtype 10 pointsize 1.1 linewidth 1 \
         linecolor rgb "#9aa1ad" title (limits ? "3σ upper limits" : ""), \
     $model using 1:(shown($2)) with lines linewidth 1.2 dashtype 2 linecolor rgb ink notitle, \
     $model using 1:($3 > 0 ? shown($2) : NaN) with lines linewidth 2.4 linecolor rgb ink title "model", \
     for [b = 1:5] $data using (detected(b)):(within($3)):(0):(within($4) - within($3)) \
         with vectors nohead linewidth 1.2 linecolor rgb colours[b] notitle, \
     for [b = 1:5] $data using (detected(b)):2 with points pointtype marks[b] \
         pointsize (b == 3 ? 0.8 : b == 1 || b == 4 ? 1.15 : 0.9) linecolor rgb colours[b] \
         title (present[b] ? names[b] : ""), \
     $data using ($6 > 0 ? NaN : $1):2 with points pointtype 6 pointsize 2.2 linewidth 1 \
         linecolor rgb "#c1121f" title (gaps ? "not covered by the run" : "")
