# Counts the points of a grid that lie in the Mandelbrot set.
# size: 1250
float x y real imaginary next
integer inside=0 row column step
for (( row = 0; row < $1; row++ )); do
  for (( column = 0; column < 80; column++ )); do
    (( x = column / 32.0 - 2, y = 2.0 * row / $1 - 1, real = 0, imaginary = 0 ))
    for (( step = 0; step < 50 && real * real + imaginary * imaginary < 4; step++ )); do
      (( next = real * real - imaginary * imaginary + x ))
      (( imaginary = 2 * real * imaginary + y, real = next ))
    done
    (( step == 50 && inside++ ))
  done
done
print $inside
