# The start of every picture. Given: width and height in pixels.
set encoding utf8

across(pixels) = real(pixels) / width
up(pixels) = real(pixels) / height

paper = "#ffffff"
ink = "#30343c"
# For `eval`, before anything is drawn: light ink on dark paper.
night = "paper = '#0b0d12'; ink = '#dfe3ea'; eval terminal"
terminal = "set terminal pngcairo enhanced size width, height font 'DejaVu Sans,11' background paper"
eval terminal

set border linecolor rgb ink
set tics textcolor rgb ink scale 0.7, 0.35
set grid linetype 1 linewidth 0.6 linecolor rgb "#e3e5ea"
set key Left reverse samplen 1.6 spacing 1.15

# Okabe and Ito's colours, which stay apart under colour blindness.
set linetype 1 linecolor rgb "#0072b2" linewidth 2 pointtype 7
set linetype 2 linecolor rgb "#d55e00" linewidth 2 pointtype 5
set linetype 3 linecolor rgb "#009e73" linewidth 2 pointtype 9
set linetype 4 linecolor rgb "#cc79a7" linewidth 2 pointtype 13
set linetype 5 linecolor rgb "#e69f00" linewidth 2 pointtype 11
set linetype 6 linecolor rgb "#56b4e9" linewidth 2 pointtype 6
set linetype 7 linecolor rgb "#000000" linewidth 2 pointtype 4
set linetype cycle 7

# Perceptually uniform colour maps, for `eval`: viridis, inferno and magma by van der Walt and
# Smith, and cividis by Nuñez, Anderton and Renslow.
viridis = "set palette defined (0 '#440154', 1 '#48186a', 2 '#472d7b', 3 '#424086', \
4 '#3b528b', 5 '#33638d', 6 '#2c728e', 7 '#26828e', 8 '#21918c', 9 '#1fa088', 10 '#28ae80', \
11 '#3fbc73', 12 '#5ec962', 13 '#84d44b', 14 '#addc30', 15 '#d8e219', 16 '#fde725')"
inferno = "set palette defined (0 '#000004', 1 '#0b0724', 2 '#210c4a', 3 '#3d0965', \
4 '#57106e', 5 '#71196e', 6 '#8a226a', 7 '#a32c61', 8 '#bc3754', 9 '#d24644', 10 '#e45a31', \
11 '#f1731d', 12 '#f98e09', 13 '#fcac11', 14 '#f9cb35', 15 '#f2ea69', 16 '#fcffa4')"
magma = "set palette defined (0 '#000004', 1 '#0a0822', 2 '#1d1147', 3 '#36106b', \
4 '#51127c', 5 '#6a1c81', 6 '#832681', 7 '#9c2e7f', 8 '#b73779', 9 '#d0416f', 10 '#e75263', \
11 '#f56b5c', 12 '#fc8961', 13 '#fea772', 14 '#fec488', 15 '#fde2a3', 16 '#fcfdbf')"
cividis = "set palette defined (0 '#00224e', 1 '#002e6a', 2 '#1a386f', 3 '#32436d', \
4 '#434e6c', 5 '#535a6d', 6 '#61656f', 7 '#6f7073', 8 '#7d7c78', 9 '#8c8878', 10 '#9b9476', \
11 '#aba072', 12 '#bcae6c', 13 '#cdbb63', 14 '#dec958', 15 '#f0d846', 16 '#fee838')"
eval viridis
