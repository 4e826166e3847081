# Searches a source tree with recursive globs and qualifiers.
# size: 22
setopt extended_glob
for (( round = 0; round < $1; round++ )); do
  sources=(tree/**/*.(c|h)(.))
  folders=(tree/**/*(/))
  filled=(tree/**/*(.L+0))
  documents=(tree/**/*.md~*/part1/*(N.:t:r))
  largest=(tree/**/*.c(.OLon[1,5]))
done
print $#sources $#folders $#filled $#documents $largest
