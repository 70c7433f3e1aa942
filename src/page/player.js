// Plays the pictures of the gallery, so that the page holds each of them only once.
const figures = [...document.querySelectorAll("#gallery figure")];
const [animation, stage, slider, button, time] =
    ["animation", "stage", "frame", "play", "time"].map(id => document.getElementById(id));
const millisecondsPerFrame = 250;
let timer = null;

function show(index) {
    const pictures = [...figures[index].querySelectorAll("img")];
    // Changing the source of an image that stays in place does not flicker.
    if (stage.children.length !== pictures.length) {
        stage.replaceChildren(...pictures.map(picture => picture.cloneNode()));
    }
    pictures.forEach((picture, i) => { stage.children[i].src = picture.src; });
    slider.value = index;
    time.textContent = figures[index].querySelector("figcaption").textContent;
}

function advance() {
    show((Number(slider.value) + 1) % figures.length);
}

function play(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, millisecondsPerFrame) : null;
    button.textContent = playing ? "Pause" : "Play";
}

button.onclick = () => play(timer === null);
slider.oninput = () => { play(false); show(Number(slider.value)); };
figures.forEach((figure, index) => {
    figure.onclick = () => { play(false); show(index); animation.scrollIntoView(); };
    figure.onkeydown = event => { if (event.key === "Enter") figure.click(); };
});
slider.max = figures.length - 1;
animation.hidden = false;
show(figures.length - 1);
