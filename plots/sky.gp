# An image of the sky. Given: a `heading`; the square's x_min, y_min, step and pixels; its pixels in
# binary_file, as shares of the `brightest`; the centroid, size_along and size_across.
set margins screen across(95), screen across(607), screen up(120), screen up(632)
set xrange [x_min:x_min + pixels * step]
set yrange [y_min:y_min + pixels * step]
set cbrange [0:brightest]
eval inferno
unset grid
set tics out nomirror font ",10"
set title heading
set xlabel "along the projected axis (mas)"
set ylabel "across it (mas)"
set cblabel "mJy / mas^2" offset 1, 0
set key at screen across(351), up(52) center top

# An error bar of each size, through the centroid.
set print $centroid
print centroid, 0, size_along, size_across
unset print
plot binary_file binary array=(pixels, pixels) format="%float" dx=step dy=step \
         origin=(x_min + step / 2, y_min + step / 2) using (brightest * $1) with image notitle, \
     $centroid with xyerrorbars linetype 6 linewidth 1.5 \
         title "the centroid, ± one standard deviation", \
     $centroid using (0):(0) with points linetype 3 pointtype 2 pointsize 1.5 title "the explosion"
