package digest

// Generation stands for the code that makes a city.
const Generation = "1"
