<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
    <name>@default</name>
    <message>
        <source>Path from the station</source>
        <translation>Trayecto desde la estación</translation>
    </message>
    <message>
        <source>Ground-wave coverage…</source>
        <translation>Cobertura por onda de superficie…</translation>
    </message>
    <message>
        <source>Open the demo project</source>
        <translation>Abrir el proyecto de demostración</translation>
    </message>
    <message>
        <source>Check the installation</source>
        <translation>Comprobar la instalación</translation>
    </message>
    <message>
        <source>Some Python packages are missing or unsafe.</source>
        <translation>Faltan paquetes de Python, o algunos no son seguros.</translation>
    </message>
    <message>
        <source>Computing the demo…</source>
        <translation>Calculando la demostración…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>All the Python packages are there, and none is unsafe.</source>
        <translation>Están todos los paquetes de Python, y todos son seguros.</translation>
    </message>
    <message>
        <source>Groundwave path</source>
        <translation>Trayecto de Groundwave</translation>
    </message>
    <message>
        <source>Station and ground…</source>
        <translation>Estación y suelo…</translation>
    </message>
    <message>
        <source>Click the map for the path from the station of the last prediction. Shift-click places the station.</source>
        <translation>Haga clic en el mapa para ver el trayecto desde la estación de la última predicción. Mayús+clic sitúa la estación.</translation>
    </message>
    <message>
        <source>The station is placed. Click the end of the path.</source>
        <translation>La estación está situada. Haga clic en el final del trayecto.</translation>
    </message>
    <message>
        <source>Computing…</source>
        <translation>Calculando…</translation>
    </message>
    <message>
        <source>Contour</source>
        <translation>Contorno</translation>
    </message>
    <message>
        <source>Cut off by the radius</source>
        <translation>Cortado por el radio</translation>
    </message>
    <message>
        <source>cut off</source>
        <translation>cortado</translation>
    </message>
    <message>
        <source>Ground</source>
        <translation>Suelo</translation>
    </message>
    <message>
        <source>Prediction</source>
        <translation>Predicción</translation>
    </message>
    <message>
        <source>Contours and filing</source>
        <translation>Contornos y expedientes</translation>
    </message>
    <message>
        <source>radio,propagation,ground wave,field strength,broadcast,itu</source>
        <translation>radio,propagación,onda de superficie,intensidad de campo,radiodifusión,uit</translation>
    </message>
    <message>
        <source>Contour levels</source>
        <translation>Niveles de los contornos</translation>
    </message>
    <message>
        <source>Unit of the levels</source>
        <translation>Unidad de los niveles</translation>
    </message>
    <message>
        <source>Contours from a field-strength raster</source>
        <translation>Contornos de un ráster de intensidad de campo</translation>
    </message>
    <message>
        <source>Draws the area at or above each level of a raster in dB(µV/m), without predicting the coverage again.
Each area is one valid multipolygon that keeps its holes and islands. Its size is measured on the WGS 84 ellipsoid. One that reaches the edge of the data is flagged as truncated.</source>
        <translation>Traza la zona que iguala o supera cada nivel de un ráster en dB(µV/m), sin volver a predecir la cobertura.
Cada zona es un multipolígono válido que conserva sus huecos e islas. Su superficie se mide sobre el elipsoide WGS 84. La que llega al borde de los datos se marca como truncada.</translation>
    </message>
    <message>
        <source>Field strength</source>
        <translation>Intensidad de campo</translation>
    </message>
    <message>
        <source>A raster in dB(µV/m), such as a coverage map.</source>
        <translation>Un ráster en dB(µV/m), como un mapa de cobertura.</translation>
    </message>
    <message>
        <source>If left empty, every 10 dB.</source>
        <translation>Si se deja vacío, cada 10 dB.</translation>
    </message>
    <message>
        <source>Contours</source>
        <translation>Contornos</translation>
    </message>
    <message>
        <source>One area for each level: level_dbuvm, level_mv_m, area_km2 and truncated.</source>
        <translation>Una zona por nivel: level_dbuvm, level_mv_m, area_km2 y truncated.</translation>
    </message>
    <message>
        <source>Ground-wave coverage</source>
        <translation>Cobertura por onda de superficie</translation>
    </message>
    <message>
        <source>Maps the ground-wave field strength about a transmitter, from 10 kHz to 30 MHz, by ITU-R P.368 and Millington's mixed-path method.
A point and a frequency are enough for a map of land and sea. Conductivity polygons give the real ground, and a DEM adds the shadows of ridges.
The raster is in dB(µV/m). Each contour is the area at or above its level; one that the radius cuts off is flagged as truncated.
Read the log: it lists what was assumed, and what lies outside a method's range.</source>
        <translation>Cartografía la intensidad de campo de la onda de superficie en torno a un transmisor, de 10 kHz a 30 MHz, según UIT-R P.368 y el método de Millington para trayectos mixtos.
Un punto y una frecuencia bastan para un mapa de tierra y mar. Los polígonos de conductividad dan el suelo real, y un MDE añade las sombras de las sierras.
El ráster está en dB(µV/m). Cada contorno es la zona que iguala o supera su nivel; el que queda cortado por el radio se marca como truncado.
Lea el registro: enumera lo que se ha supuesto y lo que queda fuera del margen de un método.</translation>
    </message>
    <message>
        <source>Radius (km)</source>
        <translation>Radio (km)</translation>
    </message>
    <message>
        <source>Pixel size (m)</source>
        <translation>Tamaño de píxel (m)</translation>
    </message>
    <message>
        <source>If left empty, about a thousandth of the radius. At most 100 million pixels.</source>
        <translation>Si se deja vacío, cerca de una milésima del radio. Como máximo, 100 millones de píxeles.</translation>
    </message>
    <message>
        <source>Number of radials</source>
        <translation>Número de radiales</translation>
    </message>
    <message>
        <source>If left empty, enough that no pixel lies between two. From 8 to 100,000.</source>
        <translation>Si se deja vacío, los suficientes para que no quede ningún píxel entre dos. De 8 a 100 000.</translation>
    </message>
    <message>
        <source>Output CRS</source>
        <translation>SRC de salida</translation>
    </message>
    <message>
        <source>If left empty, azimuthal equidistant on the station. Distances are true in any.</source>
        <translation>Si se deja vacío, acimutal equidistante centrado en la estación. Las distancias son verdaderas en cualquiera.</translation>
    </message>
    <message>
        <source>A Float32 GeoTIFF in dB(µV/m), with no data outside the radius.</source>
        <translation>Un GeoTIFF Float32 en dB(µV/m), sin datos fuera del radio.</translation>
    </message>
    <message>
        <source>Sea water</source>
        <translation>Agua de mar</translation>
    </message>
    <message>
        <source>Sea water, low salinity</source>
        <translation>Agua de mar, salinidad baja</translation>
    </message>
    <message>
        <source>Fresh water</source>
        <translation>Agua dulce</translation>
    </message>
    <message>
        <source>Land</source>
        <translation>Tierra</translation>
    </message>
    <message>
        <source>Wet ground</source>
        <translation>Suelo húmedo</translation>
    </message>
    <message>
        <source>Medium dry ground</source>
        <translation>Suelo moderadamente seco</translation>
    </message>
    <message>
        <source>Dry ground</source>
        <translation>Suelo seco</translation>
    </message>
    <message>
        <source>Very dry ground</source>
        <translation>Suelo muy seco</translation>
    </message>
    <message>
        <source>Ice, −1 °C</source>
        <translation>Hielo, −1 °C</translation>
    </message>
    <message>
        <source>Ice, −10 °C</source>
        <translation>Hielo, −10 °C</translation>
    </message>
    <message>
        <source>Propagation curves</source>
        <translation>Curvas de propagación</translation>
    </message>
    <message>
        <source>Charts the field against distance over a smooth earth of one ground, for 1 kW and terminals on the ground, as ITU-R P.368 prints it.
There is a curve for each frequency and each ground, up to 36.</source>
        <translation>Representa el campo en función de la distancia sobre una Tierra lisa de un solo suelo, para 1 kW y terminales a ras del suelo, como en UIT-R P.368.
Hay una curva por frecuencia y suelo, hasta 36.</translation>
    </message>
    <message>
        <source>Frequencies (kHz)</source>
        <translation>Frecuencias (kHz)</translation>
    </message>
    <message>
        <source>A list, from 10 to 30,000 kHz.</source>
        <translation>Una lista, de 10 a 30 000 kHz.</translation>
    </message>
    <message>
        <source>Grounds of ITU-R P.368</source>
        <translation>Suelos de UIT-R P.368</translation>
    </message>
    <message>
        <source>If neither these nor conductivities are given: sea, wet and medium dry ground.</source>
        <translation>Si no se dan ni estos ni conductividades: mar, suelo húmedo y suelo moderadamente seco.</translation>
    </message>
    <message>
        <source>Other conductivities (mS/m)</source>
        <translation>Otras conductividades (mS/m)</translation>
    </message>
    <message>
        <source>A list. Their permittivities are those that the curves pair with them.</source>
        <translation>Una lista. Sus permitividades son las que las curvas les asocian.</translation>
    </message>
    <message>
        <source>The smooth-earth curves. A regulator may prescribe the edition.</source>
        <translation>Las curvas de Tierra lisa. El regulador puede exigir una edición.</translation>
    </message>
    <message>
        <source>Table of curves</source>
        <translation>Tabla de curvas</translation>
    </message>
    <message>
        <source>frequency_khz, conductivity_ms_m, permittivity, distance_km and field_dbuvm.</source>
        <translation>frequency_khz, conductivity_ms_m, permittivity, distance_km y field_dbuvm.</translation>
    </message>
    <message>
        <source>Chart</source>
        <translation>Gráfico</translation>
    </message>
    <message>
        <source>A PNG, SVG or PDF file.</source>
        <translation>Un archivo PNG, SVG o PDF.</translation>
    </message>
    <message>
        <source>Export a filing</source>
        <translation>Exportar un expediente</translation>
    </message>
    <message>
        <source>Solves service contours by radial, and writes a folder for a regulator: the contours as GeoPackage, GeoJSON, KML, Shapefile and MapInfo MIF; tables of distances and of ground sections; an engineering report in PDF and HTML; its map as a QGIS project that you can edit; and a manifest from which the distances can be reproduced.
An earlier filing in the folder is replaced only when the new one is whole.</source>
        <translation>Calcula los contornos de servicio por radiales y escribe una carpeta para el regulador: los contornos en GeoPackage, GeoJSON, KML, Shapefile y MapInfo MIF; tablas de distancias y de tramos de suelo; un informe técnico en PDF y HTML; su mapa como proyecto de QGIS editable; y un manifiesto con el que se pueden reproducir las distancias.
Un expediente anterior en la carpeta solo se sustituye cuando el nuevo está completo.</translation>
    </message>
    <message>
        <source>Station name</source>
        <translation>Nombre de la estación</translation>
    </message>
    <message>
        <source>The call sign or name for the report and the files&apos; attributes.</source>
        <translation>El indicativo o nombre para el informe y los atributos de los archivos.</translation>
    </message>
    <message>
        <source>Filing folder</source>
        <translation>Carpeta del expediente</translation>
    </message>
    <message>
        <source>Other files in the folder are left as they are.</source>
        <translation>Los demás archivos de la carpeta quedan como están.</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Informe</translation>
    </message>
    <message>
        <source>Manifest</source>
        <translation>Manifiesto</translation>
    </message>
    <message>
        <source>Conductivity from land cover</source>
        <translation>Conductividad a partir de la cubierta del suelo</translation>
    </message>
    <message>
        <source>Makes conductivity polygons from a raster of land-cover classes and a table that you can edit.
The default table gives each class of ESA WorldCover a ground of ITU-R P.368. It is a rough guess: conductivity depends on the soil and rock below, far more than on what grows there. Prefer an atlas or measurements.</source>
        <translation>Crea polígonos de conductividad a partir de un ráster de clases de cubierta del suelo y de una tabla editable.
La tabla predeterminada asigna a cada clase de ESA WorldCover un suelo de UIT-R P.368. Es una estimación burda: la conductividad depende mucho más del suelo y la roca que de lo que crece encima. Es preferible un atlas o medir.</translation>
    </message>
    <message>
        <source>Land cover</source>
        <translation>Cubierta del suelo</translation>
    </message>
    <message>
        <source>A raster of class numbers, in any CRS.</source>
        <translation>Un ráster de números de clase, en cualquier SRC.</translation>
    </message>
    <message>
        <source>Class</source>
        <translation>Clase</translation>
    </message>
    <message>
        <source>Conductivity (mS/m)</source>
        <translation>Conductividad (mS/m)</translation>
    </message>
    <message>
        <source>Permittivity</source>
        <translation>Permitividad</translation>
    </message>
    <message>
        <source>Ground of each class</source>
        <translation>Suelo de cada clase</translation>
    </message>
    <message>
        <source>A class with no row gets no polygon. The permittivity may be left empty.</source>
        <translation>Una clase sin fila no genera polígonos. La permitividad puede quedar vacía.</translation>
    </message>
    <message>
        <source>Class that includes the sea</source>
        <translation>Clase que incluye el mar</translation>
    </message>
    <message>
        <source>Near the sea of the world map, this class is sea water. Give -1 for none.</source>
        <translation>Cerca del mar del mapa mundial, esta clase es agua de mar. Indique -1 para ninguna.</translation>
    </message>
    <message>
        <source>Extent</source>
        <translation>Extensión</translation>
    </message>
    <message>
        <source>If left empty, the whole raster.</source>
        <translation>Si se deja vacía, todo el ráster.</translation>
    </message>
    <message>
        <source>Cell size (m)</source>
        <translation>Tamaño de celda (m)</translation>
    </message>
    <message>
        <source>Each cell takes its commonest class. If left empty, 200 m or more.</source>
        <translation>Cada celda toma su clase más frecuente. Si se deja vacío, 200 m o más.</translation>
    </message>
    <message>
        <source>Conductivity polygons</source>
        <translation>Polígonos de conductividad</translation>
    </message>
    <message>
        <source>Polygons with class, conductivity_ms_m and permittivity.</source>
        <translation>Polígonos con class, conductivity_ms_m y permittivity.</translation>
    </message>
    <message>
        <source>Import the FCC&apos;s conductivity map</source>
        <translation>Importar el mapa de conductividad de la FCC</translation>
    </message>
    <message>
        <source>Makes conductivity polygons from a file in the format of the FCC&apos;s m3.seq, which holds boundary segments and the conductivity on either side.
Small gaps are closed. Each area takes the value that most of its boundary, by length, gives it. Segments that disagree, or have a loose end, are listed as conflicts: look at them before you rely on the map.</source>
        <translation>Crea polígonos de conductividad a partir de un archivo con el formato de m3.seq de la FCC, que contiene segmentos de límite y la conductividad a cada lado.
Los huecos pequeños se cierran. Cada zona toma el valor que le da la mayor parte de su límite, por longitud. Los segmentos que discrepan o tienen un extremo suelto se enumeran como conflictos: revíselos antes de fiarse del mapa.</translation>
    </message>
    <message>
        <source>Boundary file</source>
        <translation>Archivo de límites</translation>
    </message>
    <message>
        <source>Such as m3.seq or m3hw.seq.</source>
        <translation>Por ejemplo, m3.seq o m3hw.seq.</translation>
    </message>
    <message>
        <source>Largest gap to close (km)</source>
        <translation>Mayor hueco que se cierra (km)</translation>
    </message>
    <message>
        <source>From 0 to 50 km.</source>
        <translation>De 0 a 50 km.</translation>
    </message>
    <message>
        <source>Polygons with conductivity_ms_m and agreement_percent.</source>
        <translation>Polígonos con conductivity_ms_m y agreement_percent.</translation>
    </message>
    <message>
        <source>Conflicts</source>
        <translation>Conflictos</translation>
    </message>
    <message>
        <source>Segments with their line in the file, and the problem.</source>
        <translation>Segmentos con su línea del archivo y el problema.</translation>
    </message>
    <message>
        <source>Ground-wave field at points</source>
        <translation>Campo de la onda de superficie en puntos</translation>
    </message>
    <message>
        <source>Predicts the ground-wave field strength at each receiver, along the geodesic from the transmitter, by the same methods as the coverage map.
The result is the receivers, in order, with their distance, azimuth, field, basic transmission loss and terrain loss. The field and the basic loss include the terrain loss.</source>
        <translation>Predice la intensidad de campo de la onda de superficie en cada receptor, a lo largo de la geodésica desde el transmisor, con los mismos métodos que el mapa de cobertura.
El resultado son los receptores, en su orden, con su distancia, acimut, campo, pérdida básica de transmisión y pérdida por relieve. El campo y la pérdida básica incluyen la pérdida por relieve.</translation>
    </message>
    <message>
        <source>Receivers</source>
        <translation>Receptores</translation>
    </message>
    <message>
        <source>Field at points</source>
        <translation>Campo en puntos</translation>
    </message>
    <message>
        <source>Area and population within contours</source>
        <translation>Superficie y población dentro de los contornos</translation>
    </message>
    <message>
        <source>Adds to each contour its area, its land area, the people within it, and the share of a community that it covers.
People come from a raster, or from points or polygons. A cell or a polygon that a contour cuts counts by the share of it that is inside.
Each contour is counted whole, with the stronger ones inside it.</source>
        <translation>Añade a cada contorno su superficie, su superficie terrestre, la población que contiene y la parte de una localidad que cubre.
La población procede de un ráster, o de puntos o polígonos. Una celda o un polígono cortado por un contorno cuenta en proporción a la parte que queda dentro.
Cada contorno se cuenta entero, con los más intensos que contiene.</translation>
    </message>
    <message>
        <source>Polygons in any CRS.</source>
        <translation>Polígonos en cualquier SRC.</translation>
    </message>
    <message>
        <source>Population raster</source>
        <translation>Ráster de población</translation>
    </message>
    <message>
        <source>Give this, or points or polygons, or neither for areas alone.</source>
        <translation>Indique este, o puntos o polígonos, o ninguno para obtener solo superficies.</translation>
    </message>
    <message>
        <source>Unit of the raster</source>
        <translation>Unidad del ráster</translation>
    </message>
    <message>
        <source>Census grids come in both forms.</source>
        <translation>Las mallas censales existen en ambas formas.</translation>
    </message>
    <message>
        <source>People in each cell</source>
        <translation>Personas en cada celda</translation>
    </message>
    <message>
        <source>People per km²</source>
        <translation>Personas por km²</translation>
    </message>
    <message>
        <source>Population points or polygons</source>
        <translation>Puntos o polígonos de población</translation>
    </message>
    <message>
        <source>Population field</source>
        <translation>Campo de población</translation>
    </message>
    <message>
        <source>If left empty, a field named population, pop or people is used.</source>
        <translation>Si se deja vacío, se usa un campo llamado population, pop, poblacion o habitantes.</translation>
    </message>
    <message>
        <source>Community</source>
        <translation>Localidad</translation>
    </message>
    <message>
        <source>The place to be served. All of its polygons count as one.</source>
        <translation>El lugar al que se da servicio. Todos sus polígonos cuentan como uno.</translation>
    </message>
    <message>
        <source>If left empty, the world map that ships with QGIS.</source>
        <translation>Si se deja vacío, el mapa mundial incluido en QGIS.</translation>
    </message>
    <message>
        <source>Contours with population</source>
        <translation>Contornos con población</translation>
    </message>
    <message>
        <source>The contours, with area_km2, land_km2, population, community_area_percent and community_population_percent.</source>
        <translation>Los contornos, con area_km2, land_km2, population, community_area_percent y community_population_percent.</translation>
    </message>
    <message>
        <source>Path profile</source>
        <translation>Perfil del trayecto</translation>
    </message>
    <message>
        <source>Gives the field all along the path from the transmitter to one receiver, as a table and as a chart over the terrain and the ground sections.
The ground loss is what a smooth earth of that ground takes from the unattenuated field. The terrain loss is what the DEM adds.</source>
        <translation>Da el campo a lo largo del trayecto entre el transmisor y un receptor, como tabla y como gráfico sobre el relieve y los tramos de suelo.
La pérdida por suelo es lo que una Tierra lisa de ese suelo resta al campo no atenuado. La pérdida por relieve es la que añade el MDE.</translation>
    </message>
    <message>
        <source>Receiver</source>
        <translation>Receptor</translation>
    </message>
    <message>
        <source>The end of the path, given like the transmitter.</source>
        <translation>El final del trayecto, indicado como el transmisor.</translation>
    </message>
    <message>
        <source>Profile</source>
        <translation>Perfil</translation>
    </message>
    <message>
        <source>Reproduce a filing</source>
        <translation>Reproducir un expediente</translation>
    </message>
    <message>
        <source>Runs a filing again from its manifest, and reports every input file, filed table or report, and distance that differs. Distances count as the same within 2 m or 0.01 %.
Inputs are looked for where they lay, relative to the filing or not, and beside the manifest. If they have moved, give their folder.</source>
        <translation>Vuelve a calcular un expediente a partir de su manifiesto e informa de cada archivo de entrada, tabla, informe o distancia que difiera. Dos distancias son iguales si difieren menos de 2 m o del 0,01 %.
Las entradas se buscan donde estaban, en relación con el expediente o no, y junto al manifiesto. Si se han movido, indique su carpeta.</translation>
    </message>
    <message>
        <source>The manifest.json of a filing.</source>
        <translation>El manifest.json de un expediente.</translation>
    </message>
    <message>
        <source>Folder of the inputs</source>
        <translation>Carpeta de las entradas</translation>
    </message>
    <message>
        <source>Searched first, by file name.</source>
        <translation>Se busca primero en ella, por nombre de archivo.</translation>
    </message>
    <message>
        <source>Differences</source>
        <translation>Diferencias</translation>
    </message>
    <message>
        <source>A row for each difference: kind, item, filed and now.</source>
        <translation>Una fila por diferencia: kind, item, filed y now.</translation>
    </message>
    <message>
        <source>Nothing differs</source>
        <translation>Nada difiere</translation>
    </message>
    <message>
        <source>Number of differences</source>
        <translation>Número de diferencias</translation>
    </message>
    <message>
        <source>Service contours by radial</source>
        <translation>Contornos de servicio por radiales</translation>
    </message>
    <message>
        <source>Solves the distance to each level along each radial, as regulators ask for it, and joins those distances into one polygon per level.
The field can recover beyond a coast or a ridge. The first crossing is given, unless you choose the last.
Where a level is not reached, or lies beyond the radius, the table has no distance and its status says why.
For the FCC, choose its curves and the equivalent-distance method under the advanced parameters.</source>
        <translation>Calcula la distancia a cada nivel en cada radial, como la piden los reguladores, y une esas distancias en un polígono por nivel.
El campo puede recuperarse tras una costa o una sierra. Se da el primer cruce, salvo que elija el último.
Donde un nivel no se alcanza, o queda más allá del radio, la tabla no da distancia y su estado dice por qué.
Para la FCC, elija sus curvas y el método de la distancia equivalente en los parámetros avanzados.</translation>
    </message>
    <message>
        <source>Service contours</source>
        <translation>Contornos de servicio</translation>
    </message>
    <message>
        <source>Distances by azimuth</source>
        <translation>Distancias por acimut</translation>
    </message>
    <message>
        <source>A row for each level and radial: azimuth_deg, level_dbuvm, level_mv_m, field_1km_mv_m, distance_km, longitude_deg, latitude_deg, status and recovers.</source>
        <translation>Una fila por nivel y radial: azimuth_deg, level_dbuvm, level_mv_m, field_1km_mv_m, distance_km, longitude_deg, latitude_deg, status y recovers.</translation>
    </message>
    <message>
        <source>Evenly spaced from true north. From 3 to 7,200.</source>
        <translation>Equiespaciados desde el norte verdadero. De 3 a 7200.</translation>
    </message>
    <message>
        <source>Where the field recovers</source>
        <translation>Donde el campo se recupera</translation>
    </message>
    <message>
        <source>Which distance to give where the field falls through a level more than once.</source>
        <translation>Qué distancia dar cuando el campo cae por debajo de un nivel más de una vez.</translation>
    </message>
    <message>
        <source>First crossing</source>
        <translation>Primer cruce</translation>
    </message>
    <message>
        <source>Last crossing</source>
        <translation>Último cruce</translation>
    </message>
    <message>
        <source>Search radius (km)</source>
        <translation>Radio de búsqueda (km)</translation>
    </message>
    <message>
        <source>If left empty, as far as the best ground could carry the lowest level.</source>
        <translation>Si se deja vacío, hasta donde el mejor suelo podría llevar el nivel más bajo.</translation>
    </message>
    <message>
        <source>Transmitter</source>
        <translation>Transmisor</translation>
    </message>
    <message>
        <source>Frequency (kHz)</source>
        <translation>Frecuencia (kHz)</translation>
    </message>
    <message>
        <source>From 10 to 30,000 kHz.</source>
        <translation>De 10 a 30 000 kHz.</translation>
    </message>
    <message>
        <source>Power (kW e.m.r.p.)</source>
        <translation>Potencia (kW p.r.a.v.)</translation>
    </message>
    <message>
        <source>Effective monopole radiated power: 1 kW gives 300 mV/m at 1 km.</source>
        <translation>Potencia radiada aparente referida a una antena vertical corta: 1 kW da 300 mV/m a 1 km.</translation>
    </message>
    <message>
        <source>Unattenuated field at 1 km (mV/m)</source>
        <translation>Campo no atenuado a 1 km (mV/m)</translation>
    </message>
    <message>
        <source>It replaces the power. For towers it is the RMS of their theoretical pattern.</source>
        <translation>Sustituye a la potencia. Con torres, es el valor eficaz de su diagrama teórico.</translation>
    </message>
    <message>
        <source>Transmitter power (kW)</source>
        <translation>Potencia del transmisor (kW)</translation>
    </message>
    <message>
        <source>With the mast or the towers and the efficiency, it replaces the e.m.r.p.</source>
        <translation>Con el mástil o las torres y el rendimiento, sustituye a la p.r.a.v.</translation>
    </message>
    <message>
        <source>Mast height (m)</source>
        <translation>Altura del mástil (m)</translation>
    </message>
    <message>
        <source>For the gain over a short mast, which is taken if this is left empty.</source>
        <translation>Para la ganancia respecto de un mástil corto, que es lo que se supone si se deja vacía.</translation>
    </message>
    <message>
        <source>Antenna efficiency (%)</source>
        <translation>Rendimiento de la antena (%)</translation>
    </message>
    <message>
        <source>The share of the transmitter&apos;s power that is radiated. If left empty, all of it.</source>
        <translation>La parte de la potencia del transmisor que se radia. Si se deja vacío, toda.</translation>
    </message>
    <message>
        <source>Antenna pattern</source>
        <translation>Diagrama de antena</translation>
    </message>
    <message>
        <source>Tables (*.csv *.txt *.tsv);;All files (*)</source>
        <translation>Tablas (*.csv *.txt *.tsv);;Todos los archivos (*)</translation>
    </message>
    <message>
        <source>A table of azimuth_deg with relative_field, relative_db or field_mv_m; or of towers, with field_ratio, phase_deg, spacing_deg, orientation_deg and height_deg.</source>
        <translation>Una tabla de azimuth_deg con relative_field, relative_db o field_mv_m; o de torres, con field_ratio, phase_deg, spacing_deg, orientation_deg y height_deg.</translation>
    </message>
    <message>
        <source>Pattern of the towers</source>
        <translation>Diagrama de las torres</translation>
    </message>
    <message>
        <source>The standard pattern adds the FCC&apos;s allowance, which depends on the power.</source>
        <translation>El diagrama normalizado añade el margen de la FCC, que depende de la potencia.</translation>
    </message>
    <message>
        <source>Theoretical, or as given</source>
        <translation>Teórico, o tal como se da</translation>
    </message>
    <message>
        <source>Standard (47 CFR 73.150)</source>
        <translation>Normalizado (47 CFR 73.150)</translation>
    </message>
    <message>
        <source>Areas of one ground, in any CRS. Where they overlap, the smaller one wins.</source>
        <translation>Zonas de un solo suelo, en cualquier SRC. Donde se superponen, prevalece la menor.</translation>
    </message>
    <message>
        <source>Conductivity field</source>
        <translation>Campo de conductividad</translation>
    </message>
    <message>
        <source>If left empty, a field named gnd_cond, sigma or conductivity is used.</source>
        <translation>Si se deja vacío, se usa un campo llamado gnd_cond, sigma o conductivity.</translation>
    </message>
    <message>
        <source>Conductivity raster</source>
        <translation>Ráster de conductividad</translation>
    </message>
    <message>
        <source>In place of the polygons, or under them.</source>
        <translation>En lugar de los polígonos, o debajo de ellos.</translation>
    </message>
    <message>
        <source>Unit of the conductivity</source>
        <translation>Unidad de la conductividad</translation>
    </message>
    <message>
        <source>Permittivity field</source>
        <translation>Campo de permitividad</translation>
    </message>
    <message>
        <source>Relative permittivity. If left empty, it follows from the conductivity.</source>
        <translation>Permitividad relativa. Si se deja vacía, se deduce de la conductividad.</translation>
    </message>
    <message>
        <source>Where there is no polygon</source>
        <translation>Donde no hay polígono</translation>
    </message>
    <message>
        <source>The world map that ships with QGIS has a coast good to about a kilometre.</source>
        <translation>La costa del mapa mundial incluido en QGIS tiene una exactitud de un kilómetro, aproximadamente.</translation>
    </message>
    <message>
        <source>Land or sea, by the world map</source>
        <translation>Tierra o mar, según el mapa mundial</translation>
    </message>
    <message>
        <source>Land everywhere</source>
        <translation>Tierra en todas partes</translation>
    </message>
    <message>
        <source>Conductivity of background land (mS/m)</source>
        <translation>Conductividad de la tierra de fondo (mS/m)</translation>
    </message>
    <message>
        <source>For land that no polygon covers. 3 mS/m is the “land” of ITU-R P.368.</source>
        <translation>Para la tierra que ningún polígono cubre. 3 mS/m es la «tierra» de UIT-R P.368.</translation>
    </message>
    <message>
        <source>Permittivity of background land</source>
        <translation>Permitividad de la tierra de fondo</translation>
    </message>
    <message>
        <source>Conductivity of background sea (mS/m)</source>
        <translation>Conductividad del mar de fondo (mS/m)</translation>
    </message>
    <message>
        <source>For sea that no polygon covers. 5000 mS/m is average salinity.</source>
        <translation>Para el mar que ningún polígono cubre. 5000 mS/m corresponde a la salinidad media.</translation>
    </message>
    <message>
        <source>Terrain (DEM)</source>
        <translation>Relieve (MDE)</translation>
    </message>
    <message>
        <source>Heights in metres above sea level, in any CRS. Without it the earth is smooth.</source>
        <translation>Alturas en metros sobre el nivel del mar, en cualquier SRC. Sin él, la Tierra es lisa.</translation>
    </message>
    <message>
        <source>Unit of the DEM&apos;s heights</source>
        <translation>Unidad de las alturas del MDE</translation>
    </message>
    <message>
        <source>Few files state that their heights are in feet.</source>
        <translation>Pocos archivos declaran que sus alturas están en pies.</translation>
    </message>
    <message>
        <source>As the file states, or else metres</source>
        <translation>La que declare el archivo, o si no metros</translation>
    </message>
    <message>
        <source>Metres</source>
        <translation>Metros</translation>
    </message>
    <message>
        <source>Feet</source>
        <translation>Pies</translation>
    </message>
    <message>
        <source>Terrain method</source>
        <translation>Método para el relieve</translation>
    </message>
    <message>
        <source>Mixed-path method</source>
        <translation>Método para trayectos mixtos</translation>
    </message>
    <message>
        <source>How the curves of the grounds along a path are joined.</source>
        <translation>Cómo se unen las curvas de los suelos de un trayecto.</translation>
    </message>
    <message>
        <source>Transmitter height (m)</source>
        <translation>Altura del transmisor (m)</translation>
    </message>
    <message>
        <source>The feed&apos;s height above the ground, up to 50 m: 0 for a mast that stands on it.</source>
        <translation>La altura del punto de alimentación sobre el suelo, hasta 50 m: 0 para un mástil apoyado en él.</translation>
    </message>
    <message>
        <source>Receiver height (m)</source>
        <translation>Altura del receptor (m)</translation>
    </message>
    <message>
        <source>Above the ground, up to 50 m.</source>
        <translation>Sobre el suelo, hasta 50 m.</translation>
    </message>
    <message>
        <source>Surface refractivity (N-units)</source>
        <translation>Coíndice en la superficie (unidades N)</translation>
    </message>
    <message>
        <source>From 250 to 400. The published curves are for 315.</source>
        <translation>De 250 a 400. Las curvas publicadas son para 315.</translation>
    </message>
    <message>
        <source>Add the near field</source>
        <translation>Añadir el campo cercano</translation>
    </message>
    <message>
        <source>The induction and static terms, which count within two wavelengths of the antenna.</source>
        <translation>Los términos de inducción y estático, que cuentan a menos de dos longitudes de onda de la antena.</translation>
    </message>
    <message>
        <source>Not determined</source>
        <translation>Sin determinar</translation>
    </message>
    <message>
        <source>Prohibited overlap</source>
        <translation>Solape prohibido</translation>
    </message>
    <message>
        <source>Over the sea only</source>
        <translation>Solo sobre el mar</translation>
    </message>
    <message>
        <source>Ground wave</source>
        <translation>Onda de superficie</translation>
    </message>
    <message>
        <source>Skip zone</source>
        <translation>Zona de silencio</translation>
    </message>
    <message>
        <source>One hop</source>
        <translation>Un salto</translation>
    </message>
    <message>
        <source>50 % of the time</source>
        <translation>50 % del tiempo</translation>
    </message>
    <message>
        <source>10 % of the time</source>
        <translation>10 % del tiempo</translation>
    </message>
    <message>
        <source>Measurements</source>
        <translation>Mediciones</translation>
    </message>
    <message>
        <source>VHF and UHF</source>
        <translation>VHF y UHF</translation>
    </message>
    <message>
        <source>Networks and sky wave</source>
        <translation>Redes y onda ionosférica</translation>
    </message>
    <message>
        <source>Compare with measurements</source>
        <translation>Comparar con mediciones</translation>
    </message>
    <message>
        <source>Predicts the ground wave at each reading, and gives the residual: the measured field less the predicted one.
The report has the bias, standard deviation and RMS error, and charts against distance and azimuth.</source>
        <translation>Predice la onda de superficie en cada lectura y da el residuo: el campo medido menos el previsto.
El informe incluye el sesgo, la desviación típica y el error cuadrático medio, y gráficos en función de la distancia y del acimut.</translation>
    </message>
    <message>
        <source>Residuals</source>
        <translation>Residuos</translation>
    </message>
    <message>
        <source>The readings, with measured_dbuvm, distance_km, azimuth_deg, predicted_dbuvm and residual_db.</source>
        <translation>Las lecturas, con measured_dbuvm, distance_km, azimuth_deg, predicted_dbuvm y residual_db.</translation>
    </message>
    <message>
        <source>Bias (dB)</source>
        <translation>Sesgo (dB)</translation>
    </message>
    <message>
        <source>Standard deviation (dB)</source>
        <translation>Desviación típica (dB)</translation>
    </message>
    <message>
        <source>RMS error (dB)</source>
        <translation>Error cuadrático medio (dB)</translation>
    </message>
    <message>
        <source>Threshold</source>
        <translation>Umbral</translation>
    </message>
    <message>
        <source>The least field that gives a service.</source>
        <translation>El campo mínimo que da servicio.</translation>
    </message>
    <message>
        <source>One HTML file, with its charts.</source>
        <translation>Un solo archivo HTML, con sus gráficos.</translation>
    </message>
    <message>
        <source>Fit conductivity to measurements</source>
        <translation>Ajustar la conductividad a mediciones</translation>
    </message>
    <message>
        <source>Groups readings into radials, and fits sections of ground to each by Millington&apos;s method. Outliers have little weight, and a section is added only if the readings call for it.
Each section has a 90 % interval. Where the readings cannot tell, it has no value and its status says why.
Give the result to any prediction as its measured conductivity.</source>
        <translation>Agrupa las lecturas en radiales y ajusta a cada uno tramos de suelo por el método de Millington. Los valores atípicos pesan poco, y solo se añade un tramo si las lecturas lo exigen.
Cada tramo tiene un intervalo del 90 %. Donde las lecturas no bastan, queda sin valor y su estado dice por qué.
Use el resultado en cualquier predicción como conductividad medida.</translation>
    </message>
    <message>
        <source>Fit the unattenuated field at 1 km</source>
        <translation>Ajustar el campo no atenuado a 1 km</translation>
    </message>
    <message>
        <source>On each radial. It needs readings near the station.</source>
        <translation>En cada radial. Necesita lecturas cerca de la estación.</translation>
    </message>
    <message>
        <source>Most sections on a radial</source>
        <translation>Máximo de tramos por radial</translation>
    </message>
    <message>
        <source>From 1 to 8.</source>
        <translation>De 1 a 8.</translation>
    </message>
    <message>
        <source>Tolerance of a radial (°)</source>
        <translation>Tolerancia de un radial (°)</translation>
    </message>
    <message>
        <source>Readings this near in azimuth to a radial belong to it.</source>
        <translation>Las lecturas a esta distancia angular de un radial pertenecen a él.</translation>
    </message>
    <message>
        <source>Width of a sector (°)</source>
        <translation>Anchura de un sector (°)</translation>
    </message>
    <message>
        <source>A sector stops halfway to the next radial.</source>
        <translation>Un sector termina a medio camino del radial siguiente.</translation>
    </message>
    <message>
        <source>Measured conductivity</source>
        <translation>Conductividad medida</translation>
    </message>
    <message>
        <source>A sector for each section: azimuth_deg, from_km, to_km, conductivity_ms_m, low_ms_m, high_ms_m, best_fit_ms_m, status, readings, field_1km_mv_m, field_low_mv_m and field_high_mv_m.</source>
        <translation>Un sector por tramo: azimuth_deg, from_km, to_km, conductivity_ms_m, low_ms_m, high_ms_m, best_fit_ms_m, status, readings, field_1km_mv_m, field_low_mv_m y field_high_mv_m.</translation>
    </message>
    <message>
        <source>Power from the readings near 1 km (kW)</source>
        <translation>Potencia según las lecturas cerca de 1 km (kW)</translation>
    </message>
    <message>
        <source>Up to 10,000 km, or 1000 km at VHF and UHF.</source>
        <translation>Hasta 10 000 km, o 1000 km en VHF y UHF.</translation>
    </message>
    <message>
        <source>HF skip zone</source>
        <translation>Zona de silencio en HF</translation>
    </message>
    <message>
        <source>Draws the skip zone and the reach of one hop, on a curved earth, beside the range of the ground wave, and gives the maximum usable frequency (MUF) by distance.
It is the geometry of the layer that you give, and not a forecast of the ionosphere.</source>
        <translation>Traza la zona de silencio y el alcance de un salto, sobre la Tierra curva, junto al alcance de la onda de superficie, y da la máxima frecuencia utilizable (MUF) según la distancia.
Es la geometría de la capa que usted indica, no un pronóstico de la ionosfera.</translation>
    </message>
    <message>
        <source>Of the reflecting layer, from an ionogram or a forecast.</source>
        <translation>De la capa reflectora, según un ionograma o un pronóstico.</translation>
    </message>
    <message>
        <source>Critical frequency (MHz)</source>
        <translation>Frecuencia crítica (MHz)</translation>
    </message>
    <message>
        <source>Virtual height (km)</source>
        <translation>Altura virtual (km)</translation>
    </message>
    <message>
        <source>Distance for the MUF (km)</source>
        <translation>Distancia para la MUF (km)</translation>
    </message>
    <message>
        <source>If left empty, the longest hop.</source>
        <translation>Si se deja vacía, el salto más largo.</translation>
    </message>
    <message>
        <source>Lowest elevation (°)</source>
        <translation>Elevación mínima (°)</translation>
    </message>
    <message>
        <source>The antenna&apos;s lowest useful angle, which sets the longest hop.</source>
        <translation>El menor ángulo útil de la antena, que fija el salto más largo.</translation>
    </message>
    <message>
        <source>Take the earth as flat</source>
        <translation>Suponer la Tierra plana</translation>
    </message>
    <message>
        <source>For the textbook figures of the skip distance and the MUF.</source>
        <translation>Para obtener las cifras de los libros de texto de la distancia de salto y la MUF.</translation>
    </message>
    <message>
        <source>HF zones</source>
        <translation>Zonas de HF</translation>
    </message>
    <message>
        <source>The ground wave, the skip zone and one hop: zone and area_km2.</source>
        <translation>La onda de superficie, la zona de silencio y un salto: zone y area_km2.</translation>
    </message>
    <message>
        <source>MUF by distance</source>
        <translation>MUF según la distancia</translation>
    </message>
    <message>
        <source>distance_km, elevation_deg, muf_mhz, and working_mhz, which is 85 % of it.</source>
        <translation>distance_km, elevation_deg, muf_mhz y working_mhz, que es su 85 %.</translation>
    </message>
    <message>
        <source>Skip distance (km)</source>
        <translation>Distancia de salto (km)</translation>
    </message>
    <message>
        <source>Longest hop (km)</source>
        <translation>Salto más largo (km)</translation>
    </message>
    <message>
        <source>Maximum usable frequency (MHz)</source>
        <translation>Máxima frecuencia utilizable (MHz)</translation>
    </message>
    <message>
        <source>Farthest ground wave (km)</source>
        <translation>Mayor alcance de la onda de superficie (km)</translation>
    </message>
    <message>
        <source>Interference by day or night</source>
        <translation>Interferencia de día o de noche</translation>
    </message>
    <message>
        <source>Maps the margin of a wanted station&apos;s ground wave over the other stations, after their protection ratios, and the share of locations that it serves.
By day the others&apos; ground waves count. At night their sky waves count too, by 47 CFR 73.190.
The service area is where the margin is 0 dB or more and the field is above the threshold.</source>
        <translation>Cartografía el margen de la onda de superficie de una estación deseada sobre las demás, tras sus relaciones de protección, y la proporción de ubicaciones a las que da servicio.
De día cuentan las ondas de superficie de las demás. De noche cuentan también sus ondas ionosféricas, según 47 CFR 73.190.
La zona de servicio es aquella en que el margen es de 0 dB o más y el campo supera el umbral.</translation>
    </message>
    <message>
        <source>Period</source>
        <translation>Periodo</translation>
    </message>
    <message>
        <source>At night, sky waves interfere.</source>
        <translation>De noche interfieren las ondas ionosféricas.</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>Día</translation>
    </message>
    <message>
        <source>Night</source>
        <translation>Noche</translation>
    </message>
    <message>
        <source>If left empty, about a 500th of the radius.</source>
        <translation>Si se deja vacío, cerca de 1/500 del radio.</translation>
    </message>
    <message>
        <source>For the service probability, by ITU-R P.1406.</source>
        <translation>Para la probabilidad de servicio, según UIT-R P.1406.</translation>
    </message>
    <message>
        <source>Standard deviation of the wanted field (dB)</source>
        <translation>Desviación típica del campo deseado (dB)</translation>
    </message>
    <message>
        <source>Standard deviation of the unwanted field (dB)</source>
        <translation>Desviación típica del campo no deseado (dB)</translation>
    </message>
    <message>
        <source>Correlation of the two fields</source>
        <translation>Correlación de los dos campos</translation>
    </message>
    <message>
        <source>Interference margin</source>
        <translation>Margen frente a la interferencia</translation>
    </message>
    <message>
        <source>A GeoTIFF in dB.</source>
        <translation>Un GeoTIFF en dB.</translation>
    </message>
    <message>
        <source>Locations served</source>
        <translation>Ubicaciones con servicio</translation>
    </message>
    <message>
        <source>A GeoTIFF in per cent.</source>
        <translation>Un GeoTIFF en tanto por ciento.</translation>
    </message>
    <message>
        <source>Interference-free area</source>
        <translation>Zona libre de interferencia</translation>
    </message>
    <message>
        <source>One area, with area_km2 and truncated.</source>
        <translation>Una zona, con area_km2 y truncated.</translation>
    </message>
    <message>
        <source>Local means along a route</source>
        <translation>Medias locales a lo largo de una ruta</translation>
    </message>
    <message>
        <source>Splits a drive test into local means and short-term variation, by the generalised Lee method of the ITU Handbook or, above 30 MHz, by ITU-R P.1406.
The rows must be in the order of the route. A window with too few independent samples is flagged.</source>
        <translation>Separa una campaña de medición en movimiento en medias locales y variación a corto plazo, por el método de Lee generalizado del Manual de la UIT o, por encima de 30 MHz, según UIT-R P.1406.
Las filas deben seguir el orden de la ruta. Se marcan las ventanas con muy pocas muestras independientes.</translation>
    </message>
    <message>
        <source>From 10 kHz to 6 GHz.</source>
        <translation>De 10 kHz a 6 GHz.</translation>
    </message>
    <message>
        <source>Kind of route</source>
        <translation>Tipo de ruta</translation>
    </message>
    <message>
        <source>It sets the window, and how many samples it needs.</source>
        <translation>Fija la ventana y cuántas muestras necesita.</translation>
    </message>
    <message>
        <source>Rural</source>
        <translation>Zona rural</translation>
    </message>
    <message>
        <source>Suburban</source>
        <translation>Zona suburbana</translation>
    </message>
    <message>
        <source>Urban</source>
        <translation>Zona urbana</translation>
    </message>
    <message>
        <source>Window (wavelengths)</source>
        <translation>Ventana (longitudes de onda)</translation>
    </message>
    <message>
        <source>If left empty: 2, or 1 in a town, or 40 above 30 MHz.</source>
        <translation>Si se deja vacía: 2, o 1 en ciudad, o 40 por encima de 30 MHz.</translation>
    </message>
    <message>
        <source>Local means</source>
        <translation>Medias locales</translation>
    </message>
    <message>
        <source>The readings, with measured_dbuvm, route_km, local_mean_dbuvm, short_term_db, samples and enough_samples.</source>
        <translation>Las lecturas, con measured_dbuvm, route_km, local_mean_dbuvm, short_term_db, samples y enough_samples.</translation>
    </message>
    <message>
        <source>Field of the readings</source>
        <translation>Campo de las lecturas</translation>
    </message>
    <message>
        <source>If left empty, the column whose name says that it is a field strength.</source>
        <translation>Si se deja vacío, la columna cuyo nombre indica que es una intensidad de campo.</translation>
    </message>
    <message>
        <source>Unit of the readings</source>
        <translation>Unidad de las lecturas</translation>
    </message>
    <message>
        <source>Network coverage</source>
        <translation>Cobertura de una red</translation>
    </message>
    <message>
        <source>Maps the strongest ground wave of a table of stations and, if you ask, the best server, the number of servers, the power sum and each station&apos;s contours.
A bad row is reported and left out. If a run is interrupted, run it again: stations that were finished with the same inputs are not computed again.</source>
        <translation>Cartografía la onda de superficie más intensa de una tabla de estaciones y, si lo pide, el mejor servidor, el número de servidores, la suma de potencias y los contornos de cada estación.
Una fila errónea se notifica y se omite. Si una ejecución se interrumpe, repítala: las estaciones terminadas con las mismas entradas no se calculan de nuevo.</translation>
    </message>
    <message>
        <source>If left empty, the threshold.</source>
        <translation>Si se deja vacío, el umbral.</translation>
    </message>
    <message>
        <source>Work folder</source>
        <translation>Carpeta de trabajo</translation>
    </message>
    <message>
        <source>Finished stations stay here, so that a later run computes only what has changed.</source>
        <translation>Las estaciones terminadas se guardan aquí, para que otra ejecución calcule solo lo que ha cambiado.</translation>
    </message>
    <message>
        <source>A GeoTIFF in dB(µV/m).</source>
        <translation>Un GeoTIFF en dB(µV/m).</translation>
    </message>
    <message>
        <source>Strongest field</source>
        <translation>Campo más intenso</translation>
    </message>
    <message>
        <source>Best server</source>
        <translation>Mejor servidor</translation>
    </message>
    <message>
        <source>The strongest station&apos;s number, from 1, where it is above the threshold.</source>
        <translation>El número de la estación más intensa, desde 1, donde supera el umbral.</translation>
    </message>
    <message>
        <source>Number of servers</source>
        <translation>Número de servidores</translation>
    </message>
    <message>
        <source>The stations above the threshold.</source>
        <translation>Las estaciones que superan el umbral.</translation>
    </message>
    <message>
        <source>Power sum</source>
        <translation>Suma de potencias</translation>
    </message>
    <message>
        <source>For a synchronised network, in dB(µV/m).</source>
        <translation>Para una red sincronizada, en dB(µV/m).</translation>
    </message>
    <message>
        <source>Each station&apos;s service contours, on 360 radials, with its name and frequency.</source>
        <translation>Los contornos de servicio de cada estación, con 360 radiales, con su nombre y frecuencia.</translation>
    </message>
    <message>
        <source>A raster for each station</source>
        <translation>Un ráster por estación</translation>
    </message>
    <message>
        <source>GeoTIFFs named by the station&apos;s number and name.</source>
        <translation>Archivos GeoTIFF con el número y el nombre de la estación.</translation>
    </message>
    <message>
        <source>Stations left out</source>
        <translation>Estaciones omitidas</translation>
    </message>
    <message>
        <source>Night limit</source>
        <translation>Límite nocturno</translation>
    </message>
    <message>
        <source>Sums the other stations&apos; sky waves at a site, each times its protection ratio, by 47 CFR 73.182(k), and draws the ground-wave contour at that limit.
The table lists every contributor, largest first, and whether it counts.</source>
        <translation>Suma las ondas ionosféricas de las demás estaciones en un emplazamiento, cada una por su relación de protección, según 47 CFR 73.182(k), y traza el contorno de la onda de superficie en ese límite.
La tabla enumera todas las contribuciones, de mayor a menor, y si cuentan.</translation>
    </message>
    <message>
        <source>Site of the limit</source>
        <translation>Emplazamiento del límite</translation>
    </message>
    <message>
        <source>If left empty, the wanted station&apos;s.</source>
        <translation>Si se deja vacío, el de la estación deseada.</translation>
    </message>
    <message>
        <source>Interference-free contour</source>
        <translation>Contorno libre de interferencia</translation>
    </message>
    <message>
        <source>Contributors</source>
        <translation>Contribuciones</translation>
    </message>
    <message>
        <source>name, frequency_khz, distance_km, azimuth_deg, elevation_deg, radiated_mv_m, sky_wave_mv_m, protection_db, limit_mv_m, rss_mv_m and counted.</source>
        <translation>name, frequency_khz, distance_km, azimuth_deg, elevation_deg, radiated_mv_m, sky_wave_mv_m, protection_db, limit_mv_m, rss_mv_m y counted.</translation>
    </message>
    <message>
        <source>Night limit (mV/m)</source>
        <translation>Límite nocturno (mV/m)</translation>
    </message>
    <message>
        <source>Daytime overlap study (FCC)</source>
        <translation>Estudio de solape diurno (FCC)</translation>
    </message>
    <message>
        <source>Tests a proposed station against the others by 47 CFR 73.37(a), and gives each overlap of contours and the clearance to each neighbour.
Overlap wholly over sea water does not count. The rule&apos;s other exceptions are not applied: class C stations, overlap that already exists, and treaties.
The FCC&apos;s curves and equivalent distance are the defaults here.</source>
        <translation>Comprueba una estación propuesta frente a las demás según 47 CFR 73.37(a), y da cada solape de contornos y la holgura con cada vecina.
El solape que queda entero sobre el mar no cuenta. No se aplican las demás excepciones de la norma: estaciones de clase C, solapes ya existentes y tratados.
Aquí se usan por omisión las curvas de la FCC y la distancia equivalente.</translation>
    </message>
    <message>
        <source>Overlaps</source>
        <translation>Solapes</translation>
    </message>
    <message>
        <source>The areas of overlap, with the table&apos;s fields.</source>
        <translation>Las zonas de solape, con los campos de la tabla.</translation>
    </message>
    <message>
        <source>Clearances</source>
        <translation>Holguras</translation>
    </message>
    <message>
        <source>A row for each neighbour and pair of contours: name, frequency_khz, offset_khz, distance_km, azimuth_deg, proposed_mv_m, other_mv_m, clearance_km, overlap_km2, land_km2 and status.</source>
        <translation>Una fila por vecina y par de contornos: name, frequency_khz, offset_khz, distance_km, azimuth_deg, proposed_mv_m, other_mv_m, clearance_km, overlap_km2, land_km2 y status.</translation>
    </message>
    <message>
        <source>Prohibited overlaps</source>
        <translation>Solapes prohibidos</translation>
    </message>
    <message>
        <source>Ground-wave delay and ASF</source>
        <translation>Retardo de la onda de superficie y ASF</translation>
    </message>
    <message>
        <source>Maps the secondary delay of the ground wave and the additional secondary factor (ASF), its excess over an all-sea path, for eLoran and other LF navigation.
The grounds are joined by Millington and Pressey&apos;s method. For terrain, give a DEM and choose the integral equation under the advanced parameters.</source>
        <translation>Cartografía el retardo secundario de la onda de superficie y el factor secundario adicional (ASF), su exceso sobre un trayecto todo marítimo, para eLoran y otros sistemas de navegación en LF.
Los suelos se unen por el método de Millington y Pressey. Para el relieve, indique un MDE y elija la ecuación integral en los parámetros avanzados.</translation>
    </message>
    <message>
        <source>Secondary delay</source>
        <translation>Retardo secundario</translation>
    </message>
    <message>
        <source>A GeoTIFF in µs.</source>
        <translation>Un GeoTIFF en µs.</translation>
    </message>
    <message>
        <source>Additional secondary factor</source>
        <translation>Factor secundario adicional</translation>
    </message>
    <message>
        <source>The receivers, with these fields:</source>
        <translation>Los receptores, con estos campos:</translation>
    </message>
    <message>
        <source>Points along the path, with these fields:</source>
        <translation>Puntos a lo largo del trayecto, con estos campos:</translation>
    </message>
    <message>
        <source>Channels and protection ratios</source>
        <translation>Canales y relaciones de protección</translation>
    </message>
    <message>
        <source>Check the ratios against the agreement that binds you.</source>
        <translation>Compruebe las relaciones en el acuerdo que le sea aplicable.</translation>
    </message>
    <message>
        <source>10 kHz: 26 dB co-channel, 6 dB adjacent</source>
        <translation>10 kHz: 26 dB cocanal, 6 dB adyacente</translation>
    </message>
    <message>
        <source>9 kHz: 30 dB co-channel, 9 dB adjacent</source>
        <translation>9 kHz: 30 dB cocanal, 9 dB adyacente</translation>
    </message>
    <message>
        <source>Offset (kHz)</source>
        <translation>Separación (kHz)</translation>
    </message>
    <message>
        <source>Protection ratio (dB)</source>
        <translation>Relación de protección (dB)</translation>
    </message>
    <message>
        <source>Own protection ratios</source>
        <translation>Relaciones de protección propias</translation>
    </message>
    <message>
        <source>They replace the plan&apos;s. An offset between two rows takes the row before it.</source>
        <translation>Sustituyen a las del plan. Una separación entre dos filas toma la fila anterior.</translation>
    </message>
    <message>
        <source>Interfering sky wave</source>
        <translation>Onda ionosférica interferente</translation>
    </message>
    <message>
        <source>The share of the time for which it is exceeded.</source>
        <translation>La proporción del tiempo en que se rebasa.</translation>
    </message>
    <message>
        <source>Exclusion (%)</source>
        <translation>Exclusión (%)</translation>
    </message>
    <message>
        <source>A sky wave under this share of the sum so far is left out. The FCC uses 50 and 25.</source>
        <translation>Se omite una onda ionosférica inferior a esta proporción de la suma acumulada. La FCC usa 50 y 25.</translation>
    </message>
    <message>
        <source>Reception in towns, indoors and by season</source>
        <translation>Recepción en ciudad, en interiores y por estación del año</translation>
    </message>
    <message>
        <source>Takes measured street, indoor and seasonal losses from a coverage map, and gives the field exceeded at a percentage of locations.
These losses are empirical, from few cities. A loss that the raster already holds is refused: the indoor loss includes the town.</source>
        <translation>Resta a un mapa de cobertura las pérdidas medidas en calles, en interiores y por estación del año, y da el campo rebasado en un porcentaje de ubicaciones.
Estas pérdidas son empíricas, de pocas ciudades. Se rechaza una pérdida que el ráster ya contenga: la de interiores incluye la ciudad.</translation>
    </message>
    <message>
        <source>Received field</source>
        <translation>Campo recibido</translation>
    </message>
    <message>
        <source>Percentage of locations</source>
        <translation>Porcentaje de ubicaciones</translation>
    </message>
    <message>
        <source>The field is exceeded at this share of the places nearby. From 1 to 99.</source>
        <translation>El campo se rebasa en esta proporción de los lugares próximos. De 1 a 99.</translation>
    </message>
    <message>
        <source>Environment (LF and MF)</source>
        <translation>Entorno (LF y MF)</translation>
    </message>
    <message>
        <source>The losses and spreads that the ITU Handbook on Ground Wave Propagation reports.</source>
        <translation>Las pérdidas y dispersiones que recoge el Manual de la UIT sobre propagación por onda de superficie.</translation>
    </message>
    <message>
        <source>Open country</source>
        <translation>Campo abierto</translation>
    </message>
    <message>
        <source>Town, wide streets</source>
        <translation>Ciudad, calles anchas</translation>
    </message>
    <message>
        <source>Town, medium streets</source>
        <translation>Ciudad, calles de anchura media</translation>
    </message>
    <message>
        <source>Town, narrow streets</source>
        <translation>Ciudad, calles estrechas</translation>
    </message>
    <message>
        <source>Indoors</source>
        <translation>Interiores</translation>
    </message>
    <message>
        <source>Built-up areas</source>
        <translation>Zonas edificadas</translation>
    </message>
    <message>
        <source>The environment holds in them, and open country outside. If left empty, everywhere.</source>
        <translation>El entorno se aplica en ellas, y campo abierto fuera. Si se deja vacío, en todas partes.</translation>
    </message>
    <message>
        <source>Season (LF and MF)</source>
        <translation>Estación del año (LF y MF)</translation>
    </message>
    <message>
        <source>Over land, the field is stronger in winter.</source>
        <translation>Sobre tierra, el campo es más intenso en invierno.</translation>
    </message>
    <message>
        <source>Annual mean</source>
        <translation>Media anual</translation>
    </message>
    <message>
        <source>Summer</source>
        <translation>Verano</translation>
    </message>
    <message>
        <source>Winter</source>
        <translation>Invierno</translation>
    </message>
    <message>
        <source>Mean temperature of the coldest month (°C)</source>
        <translation>Temperatura media del mes más frío (°C)</translation>
    </message>
    <message>
        <source>It sets the range from summer to winter: 4 dB at 4 °C, and 15 dB at −16 °C.</source>
        <translation>Fija la diferencia entre verano e invierno: 4 dB a 4 °C, y 15 dB a −16 °C.</translation>
    </message>
    <message>
        <source>Survey of street losses</source>
        <translation>Campaña de pérdidas en calles</translation>
    </message>
    <message>
        <source>The Handbook&apos;s cities differ by up to 10 dB.</source>
        <translation>Las ciudades del Manual difieren hasta en 10 dB.</translation>
    </message>
    <message>
        <source>The nearest in frequency</source>
        <translation>La más próxima en frecuencia</translation>
    </message>
    <message>
        <source>Only for a raster that Groundwave did not make.</source>
        <translation>Solo para un ráster que no haya creado Groundwave.</translation>
    </message>
    <message>
        <source>A plain allowance, taken from the field.</source>
        <translation>Un margen fijo, que se resta del campo.</translation>
    </message>
    <message>
        <source>Building loss (dB)</source>
        <translation>Pérdida por edificios (dB)</translation>
    </message>
    <message>
        <source>Body loss (dB)</source>
        <translation>Pérdida por el cuerpo (dB)</translation>
    </message>
    <message>
        <source>Variability with location</source>
        <translation>Variabilidad con la ubicación</translation>
    </message>
    <message>
        <source>All but the first are for VHF and UHF.</source>
        <translation>Todas salvo la primera son para VHF y UHF.</translation>
    </message>
    <message>
        <source>By the environment or, at VHF and UHF, ITU-R P.370-7</source>
        <translation>Según el entorno o, en VHF y UHF, UIT-R P.370-7</translation>
    </message>
    <message>
        <source>Wideband digital (ITU-R P.370-7)</source>
        <translation>Digital de banda ancha (UIT-R P.370-7)</translation>
    </message>
    <message>
        <source>Rural, a wide area (ITU-R P.1406 eq. 1)</source>
        <translation>Rural, zona extensa (UIT-R P.1406, ec. 1)</translation>
    </message>
    <message>
        <source>Flat urban, a wide area (ITU-R P.1406 eq. 2)</source>
        <translation>Urbana llana, zona extensa (UIT-R P.1406, ec. 2)</translation>
    </message>
    <message>
        <source>A small area (ITU-R P.1406 eq. 3)</source>
        <translation>Zona reducida (UIT-R P.1406, ec. 3)</translation>
    </message>
    <message>
        <source>Terrain irregularity Δh (m)</source>
        <translation>Irregularidad del terreno Δh (m)</translation>
    </message>
    <message>
        <source>For ITU-R P.1406 eq. 1.</source>
        <translation>Para la ec. 1 de UIT-R P.1406.</translation>
    </message>
    <message>
        <source>Standard deviation with location (dB)</source>
        <translation>Desviación típica con la ubicación (dB)</translation>
    </message>
    <message>
        <source>It replaces the one that the choices give.</source>
        <translation>Sustituye a la que dan las opciones.</translation>
    </message>
    <message>
        <source>Variability with time (VHF and UHF)</source>
        <translation>Variabilidad con el tiempo (VHF y UHF)</translation>
    </message>
    <message>
        <source>With ITU-R P.1406 Table 3, percentages are of locations and time together.</source>
        <translation>Con el Cuadro 3 de UIT-R P.1406, los porcentajes son de ubicaciones y tiempo a la vez.</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Ninguna</translation>
    </message>
    <message>
        <source>Over land</source>
        <translation>Sobre tierra</translation>
    </message>
    <message>
        <source>Over sea</source>
        <translation>Sobre el mar</translation>
    </message>
    <message>
        <source>If left empty, 54, 60 and 70 dB(µV/m).</source>
        <translation>Si se deja vacío, 54, 60 y 70 dB(µV/m).</translation>
    </message>
    <message>
        <source>Service probability</source>
        <translation>Probabilidad de servicio</translation>
    </message>
    <message>
        <source>Turns a map of the median field into the percentage of locations in each pixel at which the field exceeds a threshold.
The field is taken as log-normal, with the loss and the spread of the environment.</source>
        <translation>Convierte un mapa del campo mediano en el porcentaje de ubicaciones de cada píxel en que el campo supera un umbral.
El campo se supone log-normal, con la pérdida y la dispersión del entorno.</translation>
    </message>
    <message>
        <source>Night-time sky wave</source>
        <translation>Onda ionosférica nocturna</translation>
    </message>
    <message>
        <source>Maps the sky wave at MF by night, exceeded for 50 % and for 10 % of the time, by 47 CFR 73.190 and with the antenna&apos;s vertical pattern. The rule was made for the Americas.
The fading zone is where the ground wave and the median sky wave are nearly equal. Only it depends on the ground and the terrain.</source>
        <translation>Cartografía la onda ionosférica nocturna en MF, rebasada el 50 % y el 10 % del tiempo, según 47 CFR 73.190 y con el diagrama vertical de la antena. La norma se hizo para América.
La zona de desvanecimiento es aquella en que la onda de superficie y la ionosférica mediana son casi iguales. Solo ella depende del suelo y del relieve.</translation>
    </message>
    <message>
        <source>If left empty, 0.5, 0.1 and 0.025 mV/m.</source>
        <translation>Si se deja vacío, 0,5; 0,1 y 0,025 mV/m.</translation>
    </message>
    <message>
        <source>Margin of the fading zone (dB)</source>
        <translation>Margen de la zona de desvanecimiento (dB)</translation>
    </message>
    <message>
        <source>The most that the two waves differ by in it.</source>
        <translation>La mayor diferencia entre las dos ondas dentro de ella.</translation>
    </message>
    <message>
        <source>Sky wave, 50 % of the time</source>
        <translation>Onda ionosférica, 50 % del tiempo</translation>
    </message>
    <message>
        <source>Sky wave, 10 % of the time</source>
        <translation>Onda ionosférica, 10 % del tiempo</translation>
    </message>
    <message>
        <source>Sky-wave contours</source>
        <translation>Contornos de la onda ionosférica</translation>
    </message>
    <message>
        <source>One area for each level and time_percent.</source>
        <translation>Una zona por nivel y time_percent.</translation>
    </message>
    <message>
        <source>Fading zone</source>
        <translation>Zona de desvanecimiento</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>Estaciones</translation>
    </message>
    <message>
        <source>Field of the name</source>
        <translation>Campo del nombre</translation>
    </message>
    <message>
        <source>Field of the frequency (kHz)</source>
        <translation>Campo de la frecuencia (kHz)</translation>
    </message>
    <message>
        <source>Field of the power (kW e.m.r.p.)</source>
        <translation>Campo de la potencia (kW p.r.a.v.)</translation>
    </message>
    <message>
        <source>Field of the unattenuated field at 1 km (mV/m)</source>
        <translation>Campo de la intensidad no atenuada a 1 km (mV/m)</translation>
    </message>
    <message>
        <source>Field of the pattern file</source>
        <translation>Campo del archivo del diagrama</translation>
    </message>
    <message>
        <source>Field of the class</source>
        <translation>Campo de la clase</translation>
    </message>
    <message>
        <source>Field of the mast height (m)</source>
        <translation>Campo de la altura del mástil (m)</translation>
    </message>
    <message>
        <source>If left empty, the field with the usual name.</source>
        <translation>Si se deja vacío, el campo con el nombre habitual.</translation>
    </message>
    <message>
        <source>Wanted station, by name</source>
        <translation>Estación deseada, por su nombre</translation>
    </message>
    <message>
        <source>A row of the stations. Leave it empty to give a transmitter instead.</source>
        <translation>Una fila de las estaciones. Déjelo vacío para indicar un transmisor en su lugar.</translation>
    </message>
    <message>
        <source>Salinity of background sea (g/l)</source>
        <translation>Salinidad del mar de fondo (g/l)</translation>
    </message>
    <message>
        <source>With the temperature, it replaces the sea&apos;s conductivity. The oceans have about 35.</source>
        <translation>Con la temperatura, sustituye a la conductividad del mar. Los océanos tienen unos 35.</translation>
    </message>
    <message>
        <source>Temperature of background sea (°C)</source>
        <translation>Temperatura del mar de fondo (°C)</translation>
    </message>
    <message>
        <source>Used with the salinity.</source>
        <translation>Se usa con la salinidad.</translation>
    </message>
    <message>
        <source>Wind speed at sea (knots)</source>
        <translation>Velocidad del viento en el mar (nudos)</translation>
    </message>
    <message>
        <source>Up to 50. Waves add loss at HF, on all ground of 1000 mS/m or more.</source>
        <translation>Hasta 50. El oleaje añade pérdidas en HF, en todo suelo de 1000 mS/m o más.</translation>
    </message>
    <message>
        <source>Sea state</source>
        <translation>Estado de la mar</translation>
    </message>
    <message>
        <source>From 0 to 6, in place of the wind speed. Each state stands for 5 knots.</source>
        <translation>De 0 a 6, en lugar de la velocidad del viento. Cada grado equivale a 5 nudos.</translation>
    </message>
    <message>
        <source>They act as ground of 1 mS/m, over the conductivity polygons.</source>
        <translation>Actúan como suelo de 1 mS/m, por encima de los polígonos de conductividad.</translation>
    </message>
    <message>
        <source>Polygons with conductivity_ms_m, such as fitted ones. They lie over all other ground.</source>
        <translation>Polígonos con conductivity_ms_m, como los ajustados. Prevalecen sobre cualquier otro suelo.</translation>
    </message>
    <message>
        <source>The obstacle loss is quick, and was fitted from 300 to 3000 kHz. The integral equation solves terrain and ground together, with a DEM or without.</source>
        <translation>La pérdida por obstáculos es rápida, y se ajustó entre 300 y 3000 kHz. La ecuación integral resuelve a la vez el relieve y el suelo, con MDE o sin él.</translation>
    </message>
    <message>
        <source>Step of the integral equation (m)</source>
        <translation>Paso de la ecuación integral (m)</translation>
    </message>
    <message>
        <source>If left empty, it follows from the frequency and the ground.</source>
        <translation>Si se deja vacío, se deduce de la frecuencia y del suelo.</translation>
    </message>
    <message>
        <source>VHF and UHF coverage</source>
        <translation>Cobertura en VHF y UHF</translation>
    </message>
    <message>
        <source>Maps the field strength of an FM, television or other transmitter from 30 MHz up.
The procedure of ITU-R P.370-7, on the curves of ITU-R P.1546, gives statistics of time and locations over land and sea, out to 1000 km.
Terrain diffraction follows each path&apos;s own profile. It is a median without scatter or ducting, so it is too low far beyond the horizon.</source>
        <translation>Cartografía la intensidad de campo de un transmisor de FM, de televisión u otro, desde 30 MHz.
El procedimiento de UIT-R P.370-7, con las curvas de UIT-R P.1546, da estadísticas de tiempo y ubicaciones sobre tierra y mar, hasta 1000 km.
La difracción por el terreno sigue el perfil de cada trayecto. Es una mediana sin dispersión ni conductos, por lo que se queda corta muy por detrás del horizonte.</translation>
    </message>
    <message>
        <source>VHF and UHF field at points</source>
        <translation>Campo de VHF y UHF en puntos</translation>
    </message>
    <message>
        <source>Predicts the field at each receiver within 1000 km, by the same methods as the VHF and UHF coverage map.
The terrain loss is that of the clearance angle or of Δh, or else of diffraction.</source>
        <translation>Predice el campo en cada receptor a menos de 1000 km, con los mismos métodos que el mapa de cobertura en VHF y UHF.
La pérdida por relieve es la del ángulo de despejamiento o la de Δh, o bien la de difracción.</translation>
    </message>
    <message>
        <source>VHF and UHF service contours</source>
        <translation>Contornos de servicio en VHF y UHF</translation>
    </message>
    <message>
        <source>Solves the distance to each level along each radial, and joins those distances into one polygon per level.
With the clearance angle or diffraction, the first valley ends a contour. For a planning contour, choose Δh or no terrain correction, or the last crossing.</source>
        <translation>Calcula la distancia a cada nivel en cada radial, y une esas distancias en un polígono por nivel.
Con el ángulo de despejamiento o la difracción, el primer valle pone fin a un contorno. Para un contorno de planificación, elija Δh o ninguna corrección del terreno, o el último cruce.</translation>
    </message>
    <message>
        <source>Export a VHF or UHF filing</source>
        <translation>Exportar un expediente de VHF o UHF</translation>
    </message>
    <message>
        <source>Solves VHF or UHF service contours by radial, and writes the same folder for a regulator as a ground-wave filing, with effective heights in place of the ground.</source>
        <translation>Calcula los contornos de servicio de VHF o UHF por radiales, y escribe la misma carpeta para el regulador que un expediente de onda de superficie, con las alturas efectivas en lugar del suelo.</translation>
    </message>
    <message>
        <source>Frequency (MHz)</source>
        <translation>Frecuencia (MHz)</translation>
    </message>
    <message>
        <source>From 30 to 1000 MHz for ITU-R P.370-7, and to 6000 MHz for diffraction.</source>
        <translation>De 30 a 1000 MHz para UIT-R P.370-7, y hasta 6000 MHz para la difracción.</translation>
    </message>
    <message>
        <source>Power (kW e.r.p.)</source>
        <translation>Potencia (kW p.r.a.)</translation>
    </message>
    <message>
        <source>Against a half-wave dipole.</source>
        <translation>Respecto de un dipolo de media onda.</translation>
    </message>
    <message>
        <source>Above the ground. Without a DEM it is the effective height, and can be negative.</source>
        <translation>Sobre el suelo. Sin MDE es la altura efectiva, y puede ser negativa.</translation>
    </message>
    <message>
        <source>Above the ground. For ITU-R P.370-7, from 1.5 to 40 m.</source>
        <translation>Sobre el suelo. Para UIT-R P.370-7, de 1,5 a 40 m.</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modelo</translation>
    </message>
    <message>
        <source>The curves are statistics of many paths. Diffraction follows this path&apos;s terrain.</source>
        <translation>Las curvas son estadísticas de muchos trayectos. La difracción sigue el relieve de este.</translation>
    </message>
    <message>
        <source>Percentage of the time</source>
        <translation>Porcentaje del tiempo</translation>
    </message>
    <message>
        <source>The field is exceeded for this share of it: 1 to 50. Diffraction is for 50 only.</source>
        <translation>El campo se rebasa durante esta proporción: de 1 a 50. La difracción solo admite 50.</translation>
    </message>
    <message>
        <source>Surroundings of the receiver</source>
        <translation>Entorno del receptor</translation>
    </message>
    <message>
        <source>For the height gain of ITU-R P.370-7.</source>
        <translation>Para la ganancia de altura de UIT-R P.370-7.</translation>
    </message>
    <message>
        <source>Refractivity gradient ΔN</source>
        <translation>Gradiente del coíndice ΔN</translation>
    </message>
    <message>
        <source>The fall of refractivity in the lowest kilometre, in N-units.</source>
        <translation>La disminución del coíndice en el primer kilómetro, en unidades N.</translation>
    </message>
    <message>
        <source>Sea</source>
        <translation>Mar</translation>
    </message>
    <message>
        <source>Water that counts as sea, over the background.</source>
        <translation>Aguas que cuentan como mar, por encima del fondo.</translation>
    </message>
    <message>
        <source>Kind of sea</source>
        <translation>Tipo de mar</translation>
    </message>
    <message>
        <source>It matters for under 50 % of the time.</source>
        <translation>Influye por debajo del 50 % del tiempo.</translation>
    </message>
    <message>
        <source>Cold, as the North Sea</source>
        <translation>Frío, como el mar del Norte</translation>
    </message>
    <message>
        <source>Warm, as the Mediterranean</source>
        <translation>Cálido, como el Mediterráneo</translation>
    </message>
    <message>
        <source>Terrain correction of ITU-R P.370-7</source>
        <translation>Corrección del terreno de UIT-R P.370-7</translation>
    </message>
    <message>
        <source>With a DEM. The effective height applies with each of them.</source>
        <translation>Con un MDE. La altura efectiva se aplica con todas ellas.</translation>
    </message>
    <message>
        <source>Clearance angle</source>
        <translation>Ángulo de despejamiento</translation>
    </message>
    <message>
        <source>Terrain irregularity Δh</source>
        <translation>Irregularidad del terreno Δh</translation>
    </message>
    <message>
        <source>Table of ITU-R P.1546</source>
        <translation>Tabla de UIT-R P.1546</translation>
    </message>
    <message>
        <source>Your copy of the ITU&apos;s values, in place of the built-in fit.</source>
        <translation>Su copia de los valores de la UIT, en lugar del ajuste incorporado.</translation>
    </message>
    <message>
        <source>For diffraction.</source>
        <translation>Para la difracción.</translation>
    </message>
    <message>
        <source>Horizontal polarisation</source>
        <translation>Polarización horizontal</translation>
    </message>
    <message>
        <source>Vertical polarisation</source>
        <translation>Polarización vertical</translation>
    </message>
    <message>
        <source>Polarisation</source>
        <translation>Polarización</translation>
    </message>
    <message>
        <source>Clutter height on all land (m)</source>
        <translation>Altura de los obstáculos en toda la tierra (m)</translation>
    </message>
    <message>
        <source>VHF and UHF path profile</source>
        <translation>Perfil del trayecto en VHF y UHF</translation>
    </message>
    <message>
        <source>Gives the field all along one path, as a table and as a chart with the effective earth, the ray and the first Fresnel zone.
With terrain diffraction, a clear, short link also gets the field of the direct ray and one reflected from flat ground.</source>
        <translation>Da el campo a lo largo de un trayecto, como tabla y como gráfico con la Tierra efectiva, el rayo y la primera zona de Fresnel.
Con la difracción por el terreno, un enlace corto y despejado recibe además el campo del rayo directo y de uno reflejado en suelo plano.</translation>
    </message>
    <message>
        <source>Reflection coefficient</source>
        <translation>Coeficiente de reflexión</translation>
    </message>
    <message>
        <source>For two rays. If left empty, that of smooth land or sea.</source>
        <translation>Para dos rayos. Si se deja vacío, el de la tierra o el mar lisos.</translation>
    </message>
    <message>
        <source>Radio horizon (km)</source>
        <translation>Horizonte radioeléctrico (km)</translation>
    </message>
    <message>
        <source>Two rays against free space (dB)</source>
        <translation>Dos rayos respecto del espacio libre (dB)</translation>
    </message>
    <message>
        <source>All warnings</source>
        <translation>Todas las advertencias</translation>
    </message>
    <message>
        <source>The antenna&apos;s position, x first: 7.31,43.79 [EPSG:4326]. Without a CRS, numbers that can be degrees are degrees; others take the project&apos;s.</source>
        <translation>La posición de la antena, con la x primero: 7.31,43.79 [EPSG:4326]. Sin SRC, los números que pueden ser grados son grados; los demás toman el del proyecto.</translation>
    </message>
    <message>
        <source>In place of one raster: tiles such as .tif, .hgt or .hgt.zip.</source>
        <translation>En lugar de un solo ráster: teselas como .tif, .hgt o .hgt.zip.</translation>
    </message>
    <message>
        <source>Clutter or land cover</source>
        <translation>Obstáculos o cubierta del suelo</translation>
    </message>
    <message>
        <source>For diffraction: heights of trees and buildings above the ground, or land cover.</source>
        <translation>Para la difracción: alturas de árboles y edificios sobre el suelo, o cubierta del suelo.</translation>
    </message>
    <message>
        <source>Folder of clutter tiles</source>
        <translation>Carpeta de teselas de obstáculos</translation>
    </message>
    <message>
        <source>Values of the clutter raster</source>
        <translation>Valores del ráster de obstáculos</translation>
    </message>
    <message>
        <source>ESA WorldCover is recognised. For other classes, edit the table.</source>
        <translation>ESA WorldCover se reconoce. Para otras clases, edite la tabla.</translation>
    </message>
    <message>
        <source>As the raster shows</source>
        <translation>Según indique el ráster</translation>
    </message>
    <message>
        <source>Heights</source>
        <translation>Alturas</translation>
    </message>
    <message>
        <source>Classes of land cover</source>
        <translation>Clases de cubierta del suelo</translation>
    </message>
    <message>
        <source>Clutter height of each class</source>
        <translation>Altura de los obstáculos de cada clase</translation>
    </message>
    <message>
        <source>Height (m)</source>
        <translation>Altura (m)</translation>
    </message>
    <message>
        <source>The default gives ESA WorldCover&apos;s classes the clutter heights of ITU-R P.1812.</source>
        <translation>Por defecto, las clases de ESA WorldCover toman las alturas de obstáculos de la UIT-R P.1812.</translation>
    </message>
    <message>
        <source>Of polygons and a raster that name none. Land is 0.1 to 30 mS/m, and sea 5000 mS/m.</source>
        <translation>De los polígonos y el ráster que no indican ninguna. La tierra tiene de 0.1 a 30 mS/m, y el mar 5000 mS/m.</translation>
    </message>
    <message>
        <source>A list such as 54, 60, 74 or 0.5, 2 mV/m. With decimal commas, write 0,5; 2.</source>
        <translation>Una lista como 54, 60, 74 o 0.5, 2 mV/m. Con comas decimales, escriba 0,5; 2.</translation>
    </message>
    <message>
        <source>For levels that have no unit after them. 1 mV/m is 60 dB(µV/m).</source>
        <translation>Para los niveles que no llevan unidad. 1 mV/m son 60 dB(µV/m).</translation>
    </message>
    <message>
        <source>Points, a GPX file, or a table with latitude and longitude.</source>
        <translation>Puntos, un archivo GPX o una tabla con latitud y longitud.</translation>
    </message>
    <message>
        <source>For a table that names none. 1 mV/m is 60 dB(µV/m).</source>
        <translation>Para una tabla que no indica ninguna. 1 mV/m son 60 dB(µV/m).</translation>
    </message>
    <message>
        <source>Points in any CRS, a GPX file, or a table with latitude and longitude. They must be at least 1 m from the transmitter.</source>
        <translation>Puntos en cualquier SRC, un archivo GPX o una tabla con latitud y longitud. Deben estar al menos a 1 m del transmisor.</translation>
    </message>
    <message>
        <source>If left empty, the FCC&apos;s usual ones: 25, 5, 2, 0.5, 0.1 and 0.025 mV/m.</source>
        <translation>Si se deja vacío, los habituales de la FCC: 25, 5, 2, 0.5, 0.1 y 0.025 mV/m.</translation>
    </message>
    <message>
        <source>Antenna patterns (*.csv *.txt *.tsv *.msi *.pln *.az *.el *.ant);;All files (*)</source>
        <translation>Diagramas de antena (*.csv *.txt *.tsv *.msi *.pln *.az *.el *.ant);;Todos los archivos (*)</translation>
    </message>
    <message>
        <source>Antenna bearing (°)</source>
        <translation>Acimut de la antena (°)</translation>
    </message>
    <message>
        <source>The true azimuth to which the pattern's 0° points. If left empty, north, or the rotation in a SPLAT! file.</source>
        <translation>El acimut verdadero al que apunta el 0° del diagrama. Si se deja vacío, el norte, o el giro de un archivo de SPLAT!.</translation>
    </message>
    <message>
        <source>Points, or a table with latitude and longitude, that have name, frequency_khz and power_kw, and optionally field_1km_mv_m, pattern, bearing_deg, class and mast_height_m. A heading may name another unit. A pattern&apos;s path may be relative to the layer.</source>
        <translation>Puntos, o una tabla con latitud y longitud, con name, frequency_khz y power_kw, y opcionalmente field_1km_mv_m, pattern, bearing_deg, class y mast_height_m. Un encabezado puede indicar otra unidad. La ruta de un diagrama puede ser relativa a la capa.</translation>
    </message>
    <message>
        <source>Field of the pattern's bearing (°)</source>
        <translation>Campo de la orientación del diagrama (°)</translation>
    </message>
    <message>
        <source>Folder of terrain tiles</source>
        <translation>Carpeta de teselas del terreno</translation>
    </message>
    <message>
        <source>An MSI Planet, SPLAT! or Radio Mobile file, with its vertical cut; or a table of azimuth_deg with relative_field or relative_db.</source>
        <translation>Un archivo de MSI Planet, SPLAT! o Radio Mobile, con su corte vertical; o una tabla de azimuth_deg con relative_field o relative_db.</translation>
    </message>
    <message>
        <source>Mechanical tilt (°)</source>
        <translation>Inclinación mecánica (°)</translation>
    </message>
    <message>
        <source>Downwards, towards the bearing; negative is upwards. It needs a vertical cut. If left empty, none, or the tilt in a SPLAT! file.</source>
        <translation>Hacia abajo, en el acimut de la antena; negativa es hacia arriba. Requiere un corte vertical. Si se deja vacía, ninguna, o la de un archivo de SPLAT!.</translation>
    </message>
    <message>
        <source>Such as census blocks, their centroids, or a table with latitude and longitude.</source>
        <translation>Por ejemplo, secciones censales, sus centroides o una tabla con latitud y longitud.</translation>
    </message>
</context>
</TS>
