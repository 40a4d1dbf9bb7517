include("census", "library")
