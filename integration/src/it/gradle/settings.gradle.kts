include("census")
