# One colour map, with its bar above it. Given: what tj_shading_send sets; the panel's left, bottom,
# columns and rows in pixels; the `unit` of length; and whether it is `first` in its row.
set margins screen across(left), screen across(left + columns), \
            screen up(bottom), screen up(bottom + rows)
set xrange [window_left:window_right]
set yrange [window_bottom:window_top]
set cbrange [colour_low:colour_high]
eval colour_map
unset grid
set tics out nomirror font ",10"
set xlabel horizontal . unit offset 0, 0.5
set ylabel (first ? vertical . unit : "") offset 1, 0
set colorbox horizontal user origin across(left), up(bottom + rows + 28) size across(columns), up(12)
set cbtics in offset 0, 0.5
set label 1 colour_label at screen across(left + columns / 2), up(bottom + rows + 56) center
plot @image
