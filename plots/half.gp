# One side of a map that is split along the axis. Given: what tj_shading_send sets; its left,
# bottom, columns and rows in pixels; its `side`, 0 for the left; whether it is an `inset`;
# whether the quantity is `shared` with the other side; the `unit` of length; and a `stamp` to write
# over the axis.
set margins screen across(left), screen across(left + columns), \
            screen up(bottom), screen up(bottom + rows)
set xrange [window_left:window_right]
set yrange [window_bottom:window_top]
set cbrange [colour_low:colour_high]
eval colour_map
unset grid; unset label; unset xlabel; unset ylabel; unset colorbox; unset ytics

# A round interval that cuts a span into at most `most` parts.
decade(x) = 10.0**floor(log10(x))
round_up(x) = decade(x) * (x <= decade(x) ? 1 : x <= 2 * decade(x) ? 2 : x <= 5 * decade(x) ? 5 : 10)
interval(span, most) = round_up(span / most)
step = interval(window_right - window_left, columns / 58.0)

if (inset) {
    set border 15 linewidth 1.2 linecolor rgb "#ffffff"
    unset xtics
    set object 1 rectangle from graph 0, 0 to graph 1, 1 behind fillstyle solid noborder fillcolor rgb paper
    if (side == 0) {
        set label 1 sprintf("%.3g%s across", -window_left, strlen(unit) ? " " . unit[3:strlen(unit) - 1] : "") \
            at graph 0.5, 0 center offset 0, -0.6 font ",8" textcolor rgb "#ffffff" front
    }
} else {
    unset object
    set border (side ? 13 : 7) linewidth 1 linecolor rgb "#59606e"
    set xtics step out nomirror font ",10" textcolor rgb ink offset 0, 0.3
    bar_left = shared ? left - columns : left
    bar_width = shared ? 2 * columns : columns
    # Whole numbers are short, and can stand closer together.
    span = colour_high - colour_low
    colour_step = span >= 2 ? ceil(interval(span, bar_width / 34.0)) : interval(span, bar_width / 52.0)
    set cbtics colour_step in font ",9" textcolor rgb ink offset 0, 0.5
    if (side == 1 || !shared) {
        set colorbox horizontal user noborder origin across(bar_left + 16), up(bottom + rows + 28) \
            size across(bar_width - 32), up(10)
        set label 1 colour_label at screen across(bar_left + bar_width / 2), up(bottom + rows + 53) \
            center textcolor rgb ink
    }
    if (side == 0) {
        set ytics step out nomirror font ",10" textcolor rgb ink offset 0.5, 0
        set label 2 "z" . unit at screen across(left - 56), up(bottom + rows / 2) \
            center rotate by 90 textcolor rgb ink
    } else {
        set label 2 "x" . unit at screen across(left), up(bottom - 38) center textcolor rgb ink
        set label 3 stamp at graph 1, 0 right offset -0.8, 1 font "DejaVu Sans Bold,13" \
            textcolor rgb "#ffffff" front
    }
}
plot @image
